#include <stdio.h>

int main(void) {
  long total = 42;
  printf("%lld\n", total);
}
