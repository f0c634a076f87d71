#include <stdlib.h>

static int order(const void *left, const void *right) {
  const int *a = left, *b = right;
  return (*a > *b) - (*a < *b);
}

int main(void) {
  int values[] = {2, 0, 1};
  qsort(values, 3, sizeof *values, order);
  return values[0];
}
