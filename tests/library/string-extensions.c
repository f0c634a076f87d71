#define _GNU_SOURCE
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int main(void) {
  char *whole = strdup("a:bc"), *part = strndup("abcdef", 2), *place, joined[8];
  stpcpy(mempcpy(joined, part, 2), whole);
  printf("%s %zu %s", joined, strnlen(joined, 3), strtok_r(whole, ":", &place));
  printf(" %s\n", strtok_r(NULL, ":", &place));
  free(whole);
  free(part);
}
