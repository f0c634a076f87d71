#include <__runtime.h>

void __run_exit_handlers(int list) {
  __begin_exit();
  for (__exit_handler handler; (handler = __next_exit_handler(list));)
    handler();
}
