#include <stdio.h>

struct word { char letters[6]; };

static struct word greeting(void) { return (struct word){"hello"}; }

int main(void) {
  printf("%s %c\n", greeting().letters, greeting().letters[1]);
}
