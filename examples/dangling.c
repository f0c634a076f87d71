/* A pointer outlives the block that its array was declared in. */
#include <stdio.h>

int main(int argc, char **argv) {
  const char *name = argv[argc - 1];
  if (argc == 1) {
    char numbered[16];
    snprintf(numbered, sizeof numbered, "guest%d", argc);
    name = numbered;
  }
  puts(name);
  return 0;
}
