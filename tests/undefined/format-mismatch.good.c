#include <stdio.h>

int main(void) {
  printf("%zu\n", sizeof(int));
}
