// flags: --target lp64be
#include <stdio.h>

int main(void) {
  union { unsigned word; unsigned char bytes[4]; struct { unsigned top : 4; }; } cell = {0x12345678};
  printf("%x %x %x\n", cell.bytes[0], cell.bytes[3], cell.top);
}
