#include <stdlib.h>

static int order(const int *a, const int *b) {
  return (*a > *b) - (*a < *b);
}

int main(void) {
  int values[] = {2, 0, 1};
  qsort(values, 3, sizeof *values, (int (*)(const void *, const void *))order);
  return values[0];
}
