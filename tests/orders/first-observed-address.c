/* An object gets its address when the program first looks at it. */
#include <stdint.h>
int main(void) {
  int a, b;
  return (uintptr_t)&a < (uintptr_t)&b;
}
