#include <setjmp.h>
#include <stdlib.h>

static jmp_buf recovery;

static void finish(void) {
  longjmp(recovery, 1);
}

int main(void) {
  atexit(finish);
  if (setjmp(recovery) == 0)
    exit(1);
}
