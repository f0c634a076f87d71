#include <stdio.h>

int main(void) {
  int a = 0, b = 0, c = 0, used = 0, count;
  char word[8], rest[8], pair[2];
  float single;
  double wide;
  void *pointer;

  count = sscanf(" 12 0x1f 017", "%d%i%i%n", &a, &b, &c, &used);
  printf("%d: %d %d %d %d\n", count, a, b, c, used);
  count = sscanf("12345abc]-z,tail", "%2d%*d%[]a-c-]%2c%7s", &a, word, pair, rest);
  printf("%d: %d %s %.2s %s\n", count, a, word, pair, rest);
  count = sscanf("1.5e1 -0x.8p1 100%", "%f %lf %d%%", &single, &wide, &a);
  printf("%d: %g %g %d\n", count, single, wide, a);
  printf("%d %d %d\n", sscanf("", "%d", &a), sscanf("x", "%d", &a), sscanf("1;2", "%d,%d", &a, &b));
  printf("%d\n", scanf("%d", &a));

  char address[32];
  sprintf(address, "%p", (void *)&a);
  sscanf(address, "%p", &pointer);
  printf("%d\n", *(int *)pointer);
}
