#include <stdio.h>

int main(void) {
  FILE copy = *stdout;
  fprintf(&copy, "hello\n");
}
