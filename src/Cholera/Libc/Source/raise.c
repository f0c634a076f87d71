#include <__runtime.h>

int raise(int signal) {
  int checked = __begin_raise(signal);
  if (checked <= 0)
    return checked;
  if (!__deliver(signal))
    __abort_now();
  return 0;
}
