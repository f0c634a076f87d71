#include <stdarg.h>
#include <stdio.h>

static int next(va_list *list) { return va_arg(*list, int); }

static int peek(va_list list) {
  va_list copy;
  va_copy(copy, list);
  int value = va_arg(copy, int);
  va_end(copy);
  return value;
}

static void show(int unused, ...) {
  va_list list;
  va_start(list, unused);
  printf("%d\n", next(&list));
  printf("%d\n", peek(list));
  printf("%d\n", va_arg(list, int));
  va_end(list);
}

int main(void) {
  show(0, 1, 2);
}
