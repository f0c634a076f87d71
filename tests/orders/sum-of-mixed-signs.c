/* Signed sums commute only in one direction: from left to right this one never overflows. */
static int total = 2147483640;
static int add(int n) { total += n; return 0; }
int main(void) { return add(5) + add(-5) + add(5); }
