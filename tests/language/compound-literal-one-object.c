#include <stdio.h>

struct pair { int first, second; };

int main(void) {
  struct pair *now = 0, *before, swapped = {1, 2};
  int round = 0;
again:
  before = now;
  now = &(struct pair){round++};
  if (round < 2)
    goto again;
  swapped = (struct pair){swapped.second, swapped.first};
  printf("%d %d %d\n", now == before, before->first, swapped.first);
}
