/* An operand that exits competes with one that has not run. */
#include <stdio.h>
#include <stdlib.h>
static int quit(void) { exit(3); }
int main(void) { return putchar('a') + quit(); }
