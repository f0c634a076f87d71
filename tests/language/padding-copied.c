#include <stdio.h>
#include <string.h>

struct entry { char tag; long value; };

int main(void) {
  struct entry first, second;
  first.tag = 'x';
  first.value = 9;
  unsigned char bytes[sizeof first];
  for (size_t at = 0; at < sizeof first; at++)
    bytes[at] = ((unsigned char *)&first)[at];
  memcpy(&second, bytes, sizeof second);
  printf("%c %ld\n", second.tag, second.value);
}
