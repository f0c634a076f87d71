/* A length of two bytes, read in one expression. The check on it holds in one order. */
#include <assert.h>

static const unsigned char *cursor = (const unsigned char[]){0x00, 0x10};

static unsigned byte(void) { return *cursor++; }

int main(void) {
  unsigned length = byte() << 8 | byte();
  assert(length <= 1500);
  return 0;
}
