#include <stdio.h>

int main(void) {
  int length = 2, row = 0;
  typedef short line[length++];
  line grid[length];
  size_t size = sizeof grid[row++];
  printf("%zu %zu %zu %d %td\n", sizeof(line), sizeof grid, size, row, &grid[2] - grid);
}
