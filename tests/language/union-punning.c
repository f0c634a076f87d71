#include <stdio.h>

int main(void) {
  union { float real; unsigned bits; unsigned char bytes[4]; } number = {-1.5f};
  number.bits &= ~0u >> 1;
  printf("%g %x %x\n", number.real, number.bits, number.bytes[3]);
}
