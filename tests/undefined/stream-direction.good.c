#include <stdio.h>

int main(void) {
  FILE *file = tmpfile();
  fputs("hello", file);
  fflush(file);
  return fgetc(file) != EOF;
}
