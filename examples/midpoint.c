/* A binary search whose bounds are fine, and whose midpoint is not. */
#include <limits.h>
#include <stdio.h>

static int first_at_least(int wanted) {
  int low = 0, high = INT_MAX;
  while (low < high) {
    int middle = (low + high) / 2;
    if (middle < wanted)
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}

int main(void) {
  printf("%d\n", first_at_least(2000000000));
  return 0;
}
