#include <stdarg.h>

static int count(const char *first, ...) {
  va_list list;
  va_start(list, first);
  int total = 1;
  while (va_arg(list, char *))
    total++;
  va_end(list);
  return total;
}

int main(void) {
  return count("a", "b", 0);
}
