#include <stdlib.h>
#include <string.h>

int main(void) {
  char *packet = calloc(8, 1);
  int length;
  memcpy(&length, packet + 1, sizeof length);
  free(packet);
  return length;
}
