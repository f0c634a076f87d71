#include <stdlib.h>

struct node { struct node *next; };

int main(void) {
  struct node *list = calloc(1, sizeof *list);
  while (list) {
    struct node *next = list->next;
    free(list);
    list = next;
  }
}
