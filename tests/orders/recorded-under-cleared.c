/* The statements of `inner` need no watching of their own, but their caller is being watched. */
static int a[2], *p = a;
static int inner(int i) { for (int n = 0; n < 2; n++) p[i] += 1; return 0; }
static int outer(int i) { return inner(i); }
int main(void) { return outer(0) + outer(1) + p[1]; }
