#include <stdio.h>

int main(void) {
  FILE *file = fopen("notes.txt", "wr");
  return fclose(file);
}
