#include <setjmp.h>

static jmp_buf recovery;

int main(void) {
  if (setjmp(recovery) == 0)
    longjmp(recovery, 1);
}
