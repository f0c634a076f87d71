#include <stdio.h>

static void swap(void *left, void *right, size_t size) {
  for (unsigned char *a = left, *b = right; size--; a++, b++) {
    *a ^= *b;
    *b ^= *a;
    *a ^= *b;
  }
}

int main(void) {
  const char *first = "first", *second = "second";
  swap(&first, &second, sizeof first);
  printf("%s %s\n", first, second);
}
