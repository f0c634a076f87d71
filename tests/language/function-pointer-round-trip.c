#include <stdio.h>

static long negate(long number) { return -number; }

int main(void) {
  void (*opaque)(void) = (void (*)(void))negate;
  printf("%ld\n", (**(long (*)(long))opaque)(5));
}
