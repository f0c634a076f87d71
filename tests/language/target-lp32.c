// flags: --target lp32
#include <stdio.h>

int main(void) {
  unsigned short most = 65535;
  printf("%u %zu %zu %ld\n", most * most, sizeof 32768, sizeof 0x8000, 300L * 300);
}
