#include <stdint.h>
#include <stdio.h>

int main(void) {
  int cell = 7;
  uintptr_t tagged = (uintptr_t)&cell | 1;
  *(int *)(tagged & ~(uintptr_t)1) += 1;
  printf("%d %d\n", cell, (int)(tagged & 1));
}
