#include <__runtime.h>

void __run_exit_handlers(int list) {
  char frame[2];
  __begin_exit(frame + list);
  for (__exit_handler handler; (handler = __next_exit_handler(list));)
    handler();
}
