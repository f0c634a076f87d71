/* Three side effects in one expression, on three different objects: it is defined. */
#include <stdio.h>

static void copy(char *to, const char *from) {
  while ((*to++ = *from++))
    ;
}

int main(void) {
  char word[8];
  copy(word, "order");
  puts(word);
  return 0;
}
