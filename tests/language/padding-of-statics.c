#include <stdio.h>
#include <string.h>

static struct { char tag; long value; } entry;
static const char zeros[sizeof entry];

int main(void) {
  printf("%d\n", memcmp(&entry, zeros, sizeof entry));
}
