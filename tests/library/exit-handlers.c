#include <stdio.h>
#include <stdlib.h>

static void late(void) { puts("registered while exiting"); }
static void first(void) { puts("first"); }
static void second(void) { puts("second"); atexit(late); }
static void quick(void) { puts("not run"); }

int main(int count, char **arguments) {
  atexit(first);
  atexit(second);
  at_quick_exit(quick);
  return 2 + (arguments[count] == NULL);
}
