#include <string.h>

struct entry { char tag; long value; };

int main(void) {
  struct entry first, second;
  first.tag = second.tag = 'x';
  first.value = second.value = 9;
  return memcmp(&first, &second, sizeof first);
}
