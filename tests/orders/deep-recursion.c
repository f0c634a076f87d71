// flags: tasks-only
#include <stdio.h>
static long sum(int n) { int cell[1] = {n}; return n ? cell[0] + sum(n - 1) : 0; }
int main(void) { printf("%ld\n", sum(100000)); }
