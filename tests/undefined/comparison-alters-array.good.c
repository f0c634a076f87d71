#include <stdlib.h>

static int by_size(const void *left, const void *right) {
  const int *a = left, *b = right;
  return abs(*a) - abs(*b);
}

int main(void) {
  int values[] = {-2, 0, 1};
  qsort(values, 3, sizeof *values, by_size);
  return values[0];
}
