#include <stdlib.h>

int main(void) {
  char *buffer = malloc(8);
  *buffer++ = 'a';
  free(buffer);
}
