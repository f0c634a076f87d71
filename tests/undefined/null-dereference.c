#include <string.h>

int main(void) {
  char line[] = "no newline";
  char *end = strchr(line, '\n');
  *end = '\0';
}
