#include <stdio.h>

int main(void) {
  printf("narrow, ");
  printf("%ls\n", L"wide");
}
