#include <stdint.h>

int main(void) {
  int port = 0;
  uintptr_t address = (uintptr_t)&port;
  *(int *)address = 1;
  return port - 1;
}
