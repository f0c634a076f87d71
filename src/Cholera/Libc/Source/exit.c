#include <__runtime.h>

_Noreturn void exit(int status) {
  __run_exit_handlers(__AT_EXIT);
  __exit_now(status);
}
