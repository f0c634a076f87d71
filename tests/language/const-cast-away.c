#include <stdio.h>
#include <string.h>

int main(void) {
  char text[] = "a-b";
  const char *view = text;
  *strchr(view, '-') = '+';
  for (int round = 0; round < 2; round++) {
    const int fresh[] = {round};
    printf("%s %d\n", text, fresh[0]);
  }
}
