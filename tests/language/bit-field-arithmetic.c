#include <stdio.h>

int main(void) {
  struct { signed small : 3; unsigned wrap : 2; _Bool flag : 1; unsigned : 0; unsigned whole : 32; } s = {3, 3, 0, 0};
  s.small++;
  s.wrap += 2;
  s.flag = 4;
  printf("%d %d %d %d %d %zu\n", s.small, s.wrap, s.flag, s.wrap - 2 < 0, s.whole - 2 < 0, sizeof s);
}
