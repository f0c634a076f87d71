#include <stdio.h>

int main(void) {
  long total = 42;
  printf("%ld\n", total);
}
