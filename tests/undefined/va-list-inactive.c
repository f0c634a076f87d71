#include <stdarg.h>

static int first(int count, ...) {
  va_list list;
  va_start(list, count);
  va_end(list);
  int value = va_arg(list, int);
  return value;
}

int main(void) {
  return first(1, 0);
}
