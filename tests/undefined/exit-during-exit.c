#include <stdlib.h>

static void finish(void) {
  exit(0);
}

int main(void) {
  atexit(finish);
}
