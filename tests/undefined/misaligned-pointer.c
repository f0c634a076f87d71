#include <stdlib.h>

int main(void) {
  char *packet = calloc(8, 1);
  int length = *(int *)(packet + 1);
  free(packet);
  return length;
}
