#include <string.h>

int main(void) {
  char line[] = "key=value", copy[10];
  strcpy(copy, line);
  return strchr(copy, '=') - copy != 3;
}
