// flags: tasks-only
/* Too many calls compete with their neighbours to explore them all, but the fault is real. */
static int a[1];
static int down(int n) { return n ? down(n - 1) + a[0] : a[n + 1]; }
int main(void) { return down(50000); }
