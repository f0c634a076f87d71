#include <stdio.h>

int main(void) {
  int cell = 5;
  char text[32];
  void *back;
  sprintf(text, "%p", (void *)&cell);
  sscanf(text, "%p", &back);
  printf("%d\n", *(int *)back);
}
