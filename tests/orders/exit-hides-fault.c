/* From left to right the program exits, and never sees the division. */
#include <stdlib.h>
static int zero;
static int quit(void) { exit(0); }
int main(void) { return quit() + 1 / zero; }
