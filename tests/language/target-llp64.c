// flags: --target llp64
#include <stdio.h>

int main(void) {
  printf("%zu %zu %zu %lu\n", sizeof(void *), sizeof L"a", sizeof 2147483648, -1UL);
}
