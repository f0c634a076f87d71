// flags: tasks-only
/* The cycle is longer than the stretch of states that a search keeps. */
static unsigned short n;
static int step(void) { n = (n + 1) % 5000; return 0; }
int main(void) { for (;;) step() + step(); }
