#include <stdio.h>

int main(void) {
  char *line = NULL;
  size_t room = 0;
  return getline(&line, &room, stdin) < 0;
}
