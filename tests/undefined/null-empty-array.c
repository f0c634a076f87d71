#include <string.h>

int main(void) {
  int copy[4], *items = NULL;
  size_t count = 0;
  memcpy(copy, items, count * sizeof *items);
}
