#include <stdarg.h>
#include <stdio.h>

struct point { char name; double x; };

static void show(const char *kinds, ...) {
  va_list list;
  va_start(list, kinds);
  for (; *kinds; kinds++)
    switch (*kinds) {
    case 'u': printf("%u\n", va_arg(list, unsigned)); break;
    case 'f': printf("%g\n", va_arg(list, double)); break;
    case 'L': printf("%Lg\n", va_arg(list, long double)); break;
    case 's': puts(va_arg(list, char *)); break;
    case 'p': printf("%g\n", va_arg(list, struct point).x);
    }
  va_end(list);
}

int main(void) {
  show("ufLsp", (short)3, 0.5f, 2.5L, (void *)"text", (struct point){'p', 8});
}
