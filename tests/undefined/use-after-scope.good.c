#include <stdio.h>

static const char *greeting(void) {
  static char text[] = "hello";
  return text;
}

int main(void) {
  puts(greeting());
}
