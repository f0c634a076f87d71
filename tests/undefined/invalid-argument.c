#include <stdlib.h>

int main(void) {
  return strtol("0", NULL, 1);
}
