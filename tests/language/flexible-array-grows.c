#include <stdio.h>
#include <stdlib.h>

struct vector { size_t length; short items[]; };

int main(void) {
  struct vector *vector = calloc(1, sizeof *vector);
  for (short item = 1; item <= 3; item++) {
    vector = realloc(vector, sizeof *vector + (vector->length + 1) * sizeof item);
    vector->items[vector->length++] = item * item;
  }
  struct vector header = *vector;
  printf("%zu %d\n", header.length, vector->items[2]);
  free(vector);
}
