#include <stdint.h>

int main(void) {
  int port = 0;
  uintptr_t address = 0x4000;
  *(int *)address = 1;
  return port - 1;
}
