/* The pointer is off its word in the value that is copied, so it becomes an address, which outlives the object. */
#include <stdlib.h>
#include <string.h>
struct bytes { unsigned char c[12]; };
struct padded { int pad; struct bytes b; };
int main(void) {
  struct padded x = {0}, y = {0};
  int *p = malloc(4);
  memcpy(x.b.c + 4, &p, sizeof p);
  y.b = x.b;
  free(p);
  return y.b.c[11];
}
