/* A macro that uses its argument twice. */
#include <stdio.h>

#define SQUARE(x) ((x) * (x))

int main(void) {
  int n = 1, sum = 0;
  while (n < 4)
    sum += SQUARE(n++);
  printf("%d\n", sum);
  return 0;
}
