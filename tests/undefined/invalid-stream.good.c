#include <stdio.h>

int main(void) {
  FILE *same = stdout;
  fprintf(same, "hello\n");
}
