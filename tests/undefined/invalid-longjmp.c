#include <setjmp.h>

static jmp_buf recovery;

static void prepare(void) {
  setjmp(recovery);
}

int main(void) {
  prepare();
  longjmp(recovery, 1);
}
