// flags: --target ilp32
#include <stddef.h>
#include <stdio.h>

int main(void) {
  struct mixed { char tag; double value; };
  int cell = 6;
  printf("%zu %zu %d %d\n", offsetof(struct mixed, value), sizeof(long double), -1L < 1U, *(int *)(unsigned)&cell);
}
