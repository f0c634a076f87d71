static int count;
static int next(void) { return ++count; }
int main(void) {
  char a[9];
  char *p = (char *)(char (*)[next()])(a + next());
  return p - a;
}
