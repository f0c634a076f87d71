#include <stdint.h>
#include <stdlib.h>

int main(void) {
  int *cell = malloc(sizeof *cell);
  uintptr_t address = (uintptr_t)cell;
  free(cell);
  *(int *)address = 1;
}
