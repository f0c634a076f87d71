#include <stdio.h>
#include <string.h>

int main(void) {
  float one = 1;
  unsigned bits;
  memcpy(&bits, &one, sizeof bits);
  printf("%x\n", bits);
}
