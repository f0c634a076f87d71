#include <stdio.h>
#include <stdlib.h>

struct entry { int key; const char *name; };

static int comparisons;

static int by_key(const void *left, const void *right) {
  comparisons++;
  return ((const struct entry *)left)->key - ((const struct entry *)right)->key;
}

int main(void) {
  struct entry entries[] = {{3, "c"}, {1, "a"}, {7, "g"}, {3, "C"}, {2, "b"}, {9, "i"}, {0, "_"}};
  qsort(entries, 7, sizeof *entries, by_key);
  for (int index = 0; index < 7; index++)
    printf("%s", entries[index].name);
  printf(" %d\n", comparisons);

  struct entry *found = bsearch(&(struct entry){7}, entries, 7, sizeof *entries, by_key);
  printf("%s %d\n", found->name, !bsearch(&(struct entry){8}, entries, 7, sizeof *entries, by_key));
}
