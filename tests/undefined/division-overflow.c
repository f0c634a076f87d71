#include <limits.h>

static int divides(int divisor, int number) {
  return number % divisor == 0;
}

int main(void) {
  return !divides(-1, INT_MIN);
}
