#include <stdlib.h>

int main(void) {
  return strtol("4000000000", NULL, 10) < 0;
}
