#include <stdio.h>

struct shape { int sides; };
struct square { struct shape base; double side; };

static double area(struct shape *shape) {
  return *(int *)shape == 4 ? ((struct square *)shape)->side * ((struct square *)shape)->side : 0;
}

int main(void) {
  struct square square = {{4}, 1.5};
  printf("%g\n", area(&square.base));
}
