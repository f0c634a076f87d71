#include <stdio.h>

int main(void) {
  FILE *file = tmpfile();
  fputs("hello", file);
  return fgetc(file) != EOF;
}
