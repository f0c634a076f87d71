// flags: tasks-only
/* Calls that only accumulate are not permuted, whatever they add and wherever in a variable. */
#include <stdio.h>
static long weight;
static struct { int leaves[2]; } tally;
static int fib(int n) {
  weight += n;
  tally.leaves[n & 1] += n < 2;
  return n < 2 ? n : fib(n - 1) + fib(n - 2);
}
int main(void) {
  int result = fib(24);
  printf("%d %ld %d %d\n", result, weight, tally.leaves[0], tally.leaves[1]);
}
