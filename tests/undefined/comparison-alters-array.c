#include <stdlib.h>

static int by_size(const void *left, const void *right) {
  int *a = (int *)left, *b = (int *)right;
  *a = abs(*a);
  *b = abs(*b);
  return *a - *b;
}

int main(void) {
  int values[] = {-2, 0, 1};
  qsort(values, 3, sizeof *values, by_size);
  return values[0];
}
