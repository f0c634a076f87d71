#include <stdio.h>

static int trace(int size, int matrix[static size][size]) {
  int sum = 0;
  while (size--)
    sum += matrix[size][size];
  return sum;
}

int main(void) {
  printf("%d\n", trace(3, (int[3][3]){{1}, {2, 3}, {4, 5, 6}}));
}
