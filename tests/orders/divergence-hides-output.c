#include <stdio.h>
static int spin(void) { for (;;) {} }
int main(void) { return spin() + putchar('a'); }
