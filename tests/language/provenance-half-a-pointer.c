#include <string.h>

int main(void) {
  int cell = 0, *whole = &cell, *half;
  memcpy(&half, &whole, sizeof half / 2);
  return *half;
}
