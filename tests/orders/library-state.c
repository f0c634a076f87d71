/* The library's own state is in the footprint: here the position that strtok keeps. */
#include <stdio.h>
#include <string.h>
int main(void) {
  char text[] = "a b c";
  strtok(text, " ");
  printf("%s %s\n", strtok(NULL, " "), strtok(NULL, " "));
}
