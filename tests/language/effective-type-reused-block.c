/* The block was a link of a free list. Only one member is stored before the copy, so the other is uninitialised in it. */
#include <stdio.h>
#include <stdlib.h>
struct token { int kind; int value; };
int main(void) {
  void *block = malloc(sizeof(struct token));
  *(void **)block = NULL;
  struct token *token = block;
  token->kind = 1;
  struct token copy = *token;
  printf("%d\n", copy.kind);
  return copy.value + 1;
}
