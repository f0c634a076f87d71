/* One order leaves the loop, and the other can be taken for ever. */
static int x;
static int set(void) { x = 1; return 0; }
static int clear(void) { x = 0; return 0; }
int main(void) {
  while (!x) set() + clear();
  return 0;
}
