#include <setjmp.h>
static jmp_buf back;
static int x;
static int leap(void) { longjmp(back, 1); }
int main(void) {
  if (setjmp(back)) return x;
  return leap() + (x = 7);
}
