#include <stdio.h>

int main(void) {
  FILE *file = fopen("notes.txt", "w+");
  return fclose(file);
}
