// flags: --char unsigned
#include <limits.h>
#include <stdio.h>

int main(void) {
  char letter = -1;
  printf("%d %d %d %d\n", letter, '\xff', CHAR_MIN, letter == EOF);
}
