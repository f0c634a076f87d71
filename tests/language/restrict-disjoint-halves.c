#include <stdio.h>

static void copy(int count, int *restrict to, const int *restrict from) {
  while (count--)
    *to++ = *from++;
}

static int dot(const int *restrict a, const int *restrict b) { return a[0] * b[0] + a[1] * b[1]; }

int main(void) {
  int values[4] = {3, 4};
  copy(2, values + 2, values);
  printf("%d\n", dot(values + 2, values + 2));
}
