#include <string.h>

int main(void) {
  char word[5] = "four";
  return strlen(word) != 4;
}
