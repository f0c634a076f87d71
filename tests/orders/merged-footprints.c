/* Only one order inside `either` writes y, and the two merge again before it returns. */
static int x, y;
static int set(void) { x = 1; return 0; }
static int test(void) { if (x) y = 1; return 0; }
static int either(void) { test() + set(); x = 0; return 0; }
int main(void) { return y + either(); }
