#include <setjmp.h>

int main(void) {
  jmp_buf again;
  int tries = 0;
  setjmp(again);
  if (++tries < 3)
    longjmp(again, 1);
}
