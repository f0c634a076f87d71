/* The first call cannot break its promises, and the second does. */
static void add(int n, int *restrict to, const int *restrict from) { while (n--) *to++ += *from++; }
int main(void) {
  int a[4] = {0}, b[4] = {1, 2, 3, 4};
  add(4, a, b);
  add(2, a + 2, a);
  add(3, a + 1, a);
}
