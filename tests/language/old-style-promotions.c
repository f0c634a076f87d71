#include <stdio.h>

static double scale(letter, factor, text) char letter; float factor; char *text; {
  return letter * factor + (text != 0);
}

int main(void) {
  double (*any)() = scale;
  printf("%g %g\n", scale(258, 1.5f, (void *)0), any((short)4, 0.25, ""));
}
