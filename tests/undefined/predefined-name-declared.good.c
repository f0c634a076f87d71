#include <stdio.h>

int main(void) {
  {
    const char *name = "start";
    puts(name);
  }
}
