#include <stdlib.h>
#include <string.h>

struct name { int length; char text[]; };

int main(void) {
  struct name *name = malloc(sizeof *name + strlen("abc"));
  strcpy(name->text, "abc");
}
