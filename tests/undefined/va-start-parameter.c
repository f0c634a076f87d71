#include <stdarg.h>

static int first(char tag, ...) {
  va_list list;
  va_start(list, tag);
  int value = va_arg(list, int);
  va_end(list);
  return value;
}

int main(void) {
  return first('i', 0);
}
