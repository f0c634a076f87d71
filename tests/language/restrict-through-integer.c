#include <stdint.h>
#include <stdio.h>

static void clear(char *restrict bytes) {
  bytes[0] = 1;
  *(char *)((uintptr_t)bytes & ~(uintptr_t)7) = 0;
}

int main(void) {
  _Alignas(8) char bytes[8];
  clear(bytes);
  printf("%d\n", bytes[0]);
}
