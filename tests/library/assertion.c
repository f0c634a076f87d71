#define NDEBUG
#include <assert.h>

static void unchecked(void) { assert(0); }

#undef NDEBUG
#include <assert.h>

int main(void) {
  unchecked();
  assert(1 + 1 == 3);
}
