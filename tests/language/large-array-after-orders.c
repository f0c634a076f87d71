// flags: tasks-only
/* Two orders leave one large array untouched, and each then changes it in a hot loop. Neither may see what the other wrote. */
#include <stdio.h>
enum { COUNT = 30000 };
static int cells[COUNT], turn;
static int next(void) { return turn++; }
int main(void) {
  for (int index = 0; index < COUNT; index++) cells[index] = 5;
  int step = 2 * next() + next();
  int total = 0;
  for (int index = 0; index < COUNT; index++) total += cells[index] += step;
  printf("%d\n", total);
}
