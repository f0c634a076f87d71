#include <stdlib.h>

static void finish(void) {
  _Exit(0);
}

int main(void) {
  atexit(finish);
}
