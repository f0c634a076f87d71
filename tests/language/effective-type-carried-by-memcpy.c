#include <stdlib.h>
#include <string.h>

int main(void) {
  float half = 0.5f;
  int *copy = memcpy(malloc(sizeof half), &half, sizeof half);
  return *copy;
}
