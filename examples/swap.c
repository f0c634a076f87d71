/* The swap without a temporary, in one line. */
#include <stdio.h>

int main(void) {
  int a = 1, b = 2;
  a ^= b ^= a ^= b;
  printf("%d %d\n", a, b);
  return 0;
}
