// flags: tasks-only --max-states 5000
/* The orders allocate the same objects under different names. If they did not merge, there would be 2^40. */
#include <stdlib.h>
static int *left[40], *right[40], calls;
static int *make(int value) { int *p = malloc(sizeof *p); *p = value; calls++; return p; }
static void keep(int i, int *l, int *r) { left[i] = l; right[i] = r; }
int main(void) {
  for (int i = 0; i < 40; i++) keep(i, make(1), make(2));
  return calls + *left[39] + *right[0];
}
