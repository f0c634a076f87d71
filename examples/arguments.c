/* Two calls in one argument list: either may run first. */
#include <stdio.h>

static int next(void) {
  static int count;
  return ++count;
}

int main(void) {
  printf("%d %d\n", next(), next());
  return 0;
}
