#include <stdint.h>
#include <stdio.h>

struct node { uintptr_t link; int value; };

int main(void) {
  struct node a = {0, 1}, b = {0, 2}, c = {0, 3};
  a.link = (uintptr_t)&b;
  b.link = (uintptr_t)&a ^ (uintptr_t)&c;
  c.link = (uintptr_t)&b;
  for (struct node *before = 0, *here = &c, *next; here; before = here, here = next) {
    printf("%d\n", here->value);
    next = (struct node *)(here->link ^ (uintptr_t)before);
  }
}
