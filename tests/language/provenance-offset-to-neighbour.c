#include <stdint.h>

int left, right;

int main(void) {
  intptr_t distance = (intptr_t)&right - (intptr_t)&left;
  *((char *)&left + distance) = 1;
}
