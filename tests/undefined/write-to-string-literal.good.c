#include <stdio.h>

int main(void) {
  char name[] = "snow";
  name[0] = 'S';
  puts(name);
}
