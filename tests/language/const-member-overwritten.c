#include <string.h>

int main(void) {
  struct { int count; const int limit; } counter = {1, 2};
  memset(&counter, 0, sizeof counter);
}
