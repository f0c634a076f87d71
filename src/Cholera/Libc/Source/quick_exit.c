#include <__runtime.h>

_Noreturn void quick_exit(int status) {
  __run_exit_handlers(__AT_QUICK_EXIT);
  __exit_now(status);
}
