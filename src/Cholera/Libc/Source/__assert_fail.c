#include <__runtime.h>

_Noreturn void __assert_fail(const char *condition, const char *file, unsigned long line, const char *function) {
  __report_assertion(condition, file, line, function);
  __deliver(__SIGABRT);
  __abort_now();
}
