#include <stdio.h>

static void configure(void) {
  char buffer[64];
  setvbuf(stdout, buffer, _IOFBF, sizeof buffer);
}

int main(void) {
  configure();
  puts("hello");
}
