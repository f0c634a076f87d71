#include <stdio.h>

union event {
  struct { int kind; } any;
  struct { int kind; char key; } press;
  struct { int kind; double x, y; } move;
};

int main(void) {
  union event event = {.move = {2, 0.5, 4}}, copy = event;
  event.press.key = 'q';
  printf("%d %d %c %g\n", event.any.kind, copy.press.kind, event.press.key, copy.move.y);
}
