/* A call moves the array that the same statement stores into. One order works. */
#include <stdio.h>
#include <stdlib.h>

static int *child, count;

static int add_node(void) {
  child = realloc(child, (count + 1) * sizeof *child);
  child[count] = -1;
  return count++;
}

int main(void) {
  int root = add_node();
  child[root] = add_node();
  printf("%d\n", child[root]);
  free(child);
  return 0;
}
