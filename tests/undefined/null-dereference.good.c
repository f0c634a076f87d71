#include <string.h>

int main(void) {
  char line[] = "no newline";
  char *end = strchr(line, '\n');
  if (end)
    *end = '\0';
}
