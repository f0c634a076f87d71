#include <string.h>

int main(void) {
  char text[] = " shift";
  memcpy(text, text + 1, sizeof text - 1);
}
