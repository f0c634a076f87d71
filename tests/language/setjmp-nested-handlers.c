#include <setjmp.h>
#include <stdio.h>

static jmp_buf *handler;

static void parse(int depth) {
  char scratch[depth + 1];
  if (sizeof scratch == 3)
    longjmp(*handler, 7);
  parse(depth + 1);
}

static void attempt(void) {
  jmp_buf inner, *outer = handler;
  handler = &inner;
  if (setjmp(inner)) {
    puts("cleaning up");
    longjmp(*(handler = outer), 0);
  }
  parse(0);
}

int main(void) {
  jmp_buf top;
  handler = &top;
  switch (setjmp(top)) {
  case 0: attempt(); break;
  case 1: puts("caught");
  }
}
