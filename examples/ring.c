/* A ring buffer's index, advanced in the way that looks shortest. */
#include <stdio.h>

int main(void) {
  int i = 7;
  i = i++ % 8;
  printf("%d\n", i);
  return 0;
}
