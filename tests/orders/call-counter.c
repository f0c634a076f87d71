// flags: tasks-only --max-states 100
/* Both calls of each level change the counter, but only by counting, which commutes. */
#include <stdio.h>
static long calls;
static int fib(int n) { calls++; return n < 2 ? n : fib(n - 1) + fib(n - 2); }
int main(void) {
  int result = fib(25);
  printf("%d after %ld calls\n", result, calls);
}
