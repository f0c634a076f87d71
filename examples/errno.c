/* errno is read in the same argument list as the call that sets it. */
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>

static void show(long value, int error) {
  printf("%ld%s\n", value, error == ERANGE ? " (out of range)" : "");
}

int main(void) {
  errno = 0;
  show(strtol("99999999999999999999", NULL, 10), errno);
  return 0;
}
