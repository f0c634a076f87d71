#include <__runtime.h>

/* Tells whether the signal was handled or ignored. Every default action ends the program, and is left to the caller. */
int __deliver(int signal) {
  char frame;
  __signal_handler handler = __take_signal_handler(signal, &frame);
  if (!handler)
    return 0;
  if (handler != (__signal_handler)1) {
    handler(signal);
    __end_signal_handler(signal);
  }
  return 1;
}
