// flags: tasks-only
/* Two orders start from one large array, and walk its columns up and down. Neither may see what the other wrote. */
#include <stdio.h>
enum { SIDE = 150 };
static unsigned grid[SIDE][SIDE];
static int step(unsigned factor, unsigned term) {
  for (int column = 0; column < SIDE; column++) {
    for (int row = 0; row < SIDE; row++) grid[row][column] *= factor;
    for (int row = SIDE - 1; row >= 0; row--) grid[row][column] += term;
  }
  return 0;
}
int main(void) {
  step(0, 1);
  unsigned total = step(2, 0) + step(1, 3);
  for (int index = 0; index < SIDE * SIDE; index++) total += grid[index / SIDE][index % SIDE];
  printf("%u\n", total);
}
