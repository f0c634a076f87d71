// flags: tasks-only
/* An array of several pages and a short last one: its numbers and pointers are kept, and its one unset element is found. */
#include <stdlib.h>
enum { COUNT = 1100 };
int main(void) {
  int *numbers = malloc(COUNT * sizeof *numbers), *links[COUNT];
  long total = 0;
  for (int round = 0; round < 100; round++) {
    for (int i = 0; i < COUNT - 1; i++) links[i] = &numbers[i], numbers[i] = i + round;
    for (int i = 0; i < COUNT - 1; i++) total += *links[i];
  }
  return total == 65775150 ? numbers[COUNT - 1] + 1 : 0;
}
