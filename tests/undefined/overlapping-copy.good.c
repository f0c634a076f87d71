#include <string.h>

int main(void) {
  char text[] = " shift";
  memmove(text, text + 1, sizeof text - 1);
}
