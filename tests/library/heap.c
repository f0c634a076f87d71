#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

int main(void) {
  int target = 7, **cells = calloc(2, sizeof *cells);
  cells[1] = &target;
  cells = realloc(cells, 1000 * sizeof *cells);
  printf("%d %d\n", cells[0] == NULL, *cells[1]);

  size_t huge = SIZE_MAX;
  printf("%d %d\n", malloc(huge) == NULL, calloc(huge / 2, 4) == NULL);
  printf("%d", realloc(cells, huge) == NULL);
  printf(" %d\n", *cells[1]);
  free(cells);
  free(NULL);

  void *aligned = aligned_alloc(256, 256);
  printf("%d\n", (int)((uintptr_t)aligned % 256));
  free(aligned);
}
