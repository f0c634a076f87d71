#include <__runtime.h>

_Noreturn void abort(void) {
  __deliver(__SIGABRT);
  __abort_now();
}
