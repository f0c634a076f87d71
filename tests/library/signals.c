#include <setjmp.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>

static jmp_buf back;

static void show(int number) { printf("signal %d\n", number); }
static void leave(int number) { longjmp(back, number); }
static void finish(int number) { fflush(stdout); _Exit(number); }

int main(void) {
  signal(SIGINT, show);
  raise(SIGINT);
  printf("%d\n", signal(SIGINT, SIG_IGN) == SIG_DFL);
  printf("%d %d\n", raise(SIGINT), signal(-1, show) == SIG_ERR);

  signal(SIGFPE, leave);
  if (!setjmp(back))
    raise(SIGFPE);
  raise(SIGINT);

  signal(SIGABRT, finish);
  abort();
}
