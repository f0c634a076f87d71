// flags: tasks-only
/* The 720 lists have the same nodes, and differ only in their links. None may be taken for another. */
#include <stdlib.h>
static struct node { int value; struct node *next; } *head;
static int push(int value) {
  struct node *node = malloc(sizeof *node);
  *node = (struct node){value, head};
  head = node;
  return 0;
}
int main(void) {
  int digits = push(1) + push(2) + push(3) + push(4) + push(5) + push(6);
  for (struct node *node = head; node; node = node->next) digits = 10 * digits + node->value;
  return digits == 362514;
}
