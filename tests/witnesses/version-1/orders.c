/* Never edit this file or the witnesses beside it: they show that format version 1 is still read. */
#include <stdio.h>

#define TWICE(statement) statement statement

static int last;

static int say(int n) {
  putchar('0' + n);
  return last = n;
}

int main(void) {
  int first = getchar() - '0';
  for (int round = 0; round < 2; round++) {
    TWICE(say(first) + say(ROUND + round);)
  }
  return 12 / (last - first);
}
