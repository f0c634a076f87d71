#include <stdio.h>

int main(void) {
  float one = 1;
  unsigned bits = *(unsigned *)&one;
  printf("%x\n", bits);
}
