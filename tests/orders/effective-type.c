/* A store gives allocated memory its type, so it conflicts with a read as another type. */
#include <stdlib.h>
static int as_float(void *p) { *(float *)p = 0; return 0; }
static int as_int(void *p) { return *(int *)p; }
int main(void) {
  void *p = calloc(1, 4);
  return as_int(p) + as_float(p);
}
