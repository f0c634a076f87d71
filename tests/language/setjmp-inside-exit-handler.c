#include <setjmp.h>
#include <stdio.h>
#include <stdlib.h>

static jmp_buf local;

static void fail(void) { longjmp(local, 1); }

static void finish(void) {
  if (setjmp(local) == 0)
    fail();
  puts("recovered");
}

int main(void) {
  atexit(finish);
}
