#include <__runtime.h>

int main(void);

/* The entry of a program that leaves work for exit: returning from main is a call of exit (5.1.2.2.3p1). */
int __start(void) {
  int status = main();
  __run_exit_handlers(__AT_EXIT);
  return status;
}
