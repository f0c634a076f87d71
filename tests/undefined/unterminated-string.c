#include <string.h>

int main(void) {
  char word[4] = "four";
  return strlen(word) != 4;
}
