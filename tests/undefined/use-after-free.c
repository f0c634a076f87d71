#include <stdlib.h>

struct node { struct node *next; };

int main(void) {
  struct node *list = calloc(1, sizeof *list);
  while (list) {
    free(list);
    list = list->next;
  }
}
