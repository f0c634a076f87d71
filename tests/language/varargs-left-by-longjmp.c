#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>

static jmp_buf recovery;

static void fail(const char *format, ...) {
  va_list list;
  va_start(list, format);
  vprintf(format, list);
  longjmp(recovery, 1);
}

int main(void) {
  if (!setjmp(recovery))
    fail("error %d\n", 4);
}
