#include <stdarg.h>

static int first(int count, ...) {
  va_list list;
  va_start(list, count);
  int value = va_arg(list, long);
  va_end(list);
  return value;
}

int main(void) {
  return first(1, 0L);
}
