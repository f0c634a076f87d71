#include <signal.h>

static volatile sig_atomic_t seen;

static void note(int number) {
  seen = number;
}

int main(void) {
  signal(SIGSEGV, note);
  raise(SIGSEGV);
  return !seen;
}
