#include <stdlib.h>

int main(void) {
  char *buffer = malloc(8);
  char *cursor = buffer;
  *cursor++ = 'a';
  free(buffer);
}
