#include <stdio.h>

static const char *greeting(void) {
  char text[] = "hello";
  return text;
}

int main(void) {
  puts(greeting());
}
