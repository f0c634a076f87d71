#include <stdint.h>

int main(void) {
  int object = 0;
  uintptr_t key = (uintptr_t)&object;
  return key % _Alignof(int);
}
