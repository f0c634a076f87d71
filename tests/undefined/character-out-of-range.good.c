#include <ctype.h>

int main(void) {
  const char *name = "\xc9mile";
  return isupper((unsigned char)name[0]);
}
