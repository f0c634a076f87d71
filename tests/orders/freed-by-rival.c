/* Any use of a pointer reads its allocation's lifetime, which `free` writes. */
#include <stdlib.h>
static int release(int *p) { free(p); return 0; }
int main(void) {
  int *p = malloc(8);
  return (p + 1 != 0) + release(p);
}
