#include <stdlib.h>

struct vector { int length, items[]; };

int main(void) {
  struct vector *from = calloc(2, sizeof(int)), *to = malloc(2 * sizeof(int));
  *to = *from;
  return to->items[0] == 0;
}
