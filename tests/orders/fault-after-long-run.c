// flags: tasks-only
/* The fault comes after several checkpoints, in what is left of an expression once its call returns. */
static int count(void) { int n = 0; while (n < 2000000) n++; return n; }
int main(void) { return count() * 2000; }
