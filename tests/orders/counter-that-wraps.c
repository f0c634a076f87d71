/* One count wraps and the other overflows, so they do not commute. */
#include <limits.h>
static int calls = INT_MAX;
static int wrap(void) { calls += 1u; return 0; }
static int count(void) { calls++; return 0; }
int main(void) { return wrap() + count(); }
