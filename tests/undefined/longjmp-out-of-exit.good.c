#include <setjmp.h>
#include <stdlib.h>

static jmp_buf recovery;

static void finish(void) {
  _Exit(0);
}

int main(void) {
  atexit(finish);
  if (setjmp(recovery) == 0)
    exit(1);
}
