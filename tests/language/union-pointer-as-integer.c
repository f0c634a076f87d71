#include <stdint.h>
#include <stdio.h>

int main(void) {
  short values[] = {10, 20};
  union { short *pointer; uintptr_t address; } cell = {values};
  cell.address += sizeof *values;
  printf("%d\n", *cell.pointer);
}
