#include <setjmp.h>

int main(void) {
  jmp_buf recovery;
  if (setjmp(recovery) == 0)
    longjmp(recovery, 1);
}
