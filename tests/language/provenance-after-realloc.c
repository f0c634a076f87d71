#include <stdlib.h>

int main(void) {
  char *text = malloc(4), *end = text + 2;
  char *grown = realloc(text, 8);
  return end - grown;
}
