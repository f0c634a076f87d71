#include <stdarg.h>

static int first(int count, ...) {
  va_list list;
  va_start(list, count);
  int value = count == 0 ? 0 : va_arg(list, int);
  va_end(list);
  return value;
}

int main(void) {
  return first(0);
}
