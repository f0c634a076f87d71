#include <stdio.h>

#define QUOTE(text) #text

int main(void) {
  puts(QUOTE(C:) "\\");
}
