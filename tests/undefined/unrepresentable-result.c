#include <stdlib.h>

int main(void) {
  return atoi("4000000000") < 0;
}
