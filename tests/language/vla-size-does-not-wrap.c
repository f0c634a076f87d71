#include <stddef.h>

int main(void) {
  size_t length = ((size_t)1 << 62) + 1;
  int values[length];
  return sizeof values;
}
