/* Either length may be computed first, in a declarator and in a type name. */
#include <stdio.h>
static int last;
static int next(void) { return ++last; }
int main(void) {
  char a[next()][next()];
  printf("%d %d\n", (int)sizeof a[0], (int)sizeof(char[next()][last]));
}
