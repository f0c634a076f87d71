/* A stack machine. Its addition is right in both orders, and its subtraction in one. */
#include <stdio.h>

static int stack[8], depth;

static void push(int value) { stack[depth++] = value; }
static int pop(void) { return stack[--depth]; }

int main(void) {
  for (const char *op = "72+4-"; *op; op++) {
    if (*op == '+')
      push(pop() + pop());
    else if (*op == '-')
      push(pop() - pop());
    else
      push(*op - '0');
  }
  printf("%d\n", pop());
  return 0;
}
