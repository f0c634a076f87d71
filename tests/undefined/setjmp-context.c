#include <setjmp.h>

int main(void) {
  jmp_buf recovery;
  int code = setjmp(recovery);
  if (code == 0)
    longjmp(recovery, 1);
}
