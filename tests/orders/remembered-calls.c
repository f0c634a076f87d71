// flags: tasks-only --max-states 100000
/* Every level has two orders. Without remembering calls there would be about 4^13 of them. */
static int calls;
static int fib(int n) { calls = calls + 1; return n < 2 ? n : fib(n - 1) + fib(n - 2); }
int main(void) { return fib(13) == 233 && calls == 753; }
