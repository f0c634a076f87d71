#include <stdio.h>
#include <stdlib.h>

int main(void) {
  int columns = 3;
  int (*rows)[columns] = calloc(2, sizeof *rows);
  rows[1][2] = 5;
  printf("%zu %d\n", sizeof rows[0], rows[1][2]);
  free(rows);
}
