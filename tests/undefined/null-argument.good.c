#include <stdio.h>

int main(void) {
  FILE *file = fopen("missing.txt", "r");
  if (file)
    fclose(file);
}
