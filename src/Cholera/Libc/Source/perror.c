#include <errno.h>
#include <__runtime.h>
#include <string.h>

void perror(const char *prefix) {
  const char *message = strerror(errno);
  if (prefix && *prefix) {
    __write_error(prefix);
    __write_error(": ");
  }
  __write_error(message);
  __write_error("\n");
}
