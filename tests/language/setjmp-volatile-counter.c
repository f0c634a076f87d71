#include <setjmp.h>
#include <stdio.h>

int main(void) {
  jmp_buf again;
  volatile int tries = 0;
  int limit = 3;
  setjmp(again);
  if (++tries < limit)
    longjmp(again, 1);
  printf("%d\n", tries);
}
