/* Defined where int has 32 bits. Try it with --target lp32, where int has 16. */
#include <stdio.h>

int main(void) {
  int minutes = 60;
  long milliseconds = minutes * 60 * 1000;
  printf("%ld\n", milliseconds);
  return 0;
}
