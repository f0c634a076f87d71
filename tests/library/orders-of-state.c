/* The library's own state orders calls as any variable does. */
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int main(void) {
  char words[] = "a b c";
  int *error = &errno;
  strtok(words, " ");
  printf("%d", *strtok(NULL, " ") < *strtok(NULL, " "));
  printf("%d", rand() < rand());
  printf("%d\n", (*error == 0) + (strtod("1e999", NULL) < 0));
}
