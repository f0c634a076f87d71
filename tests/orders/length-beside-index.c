int main(void) {
  int i = 1, a[9][9] = {0};
  void *v = a;
  return ((int (*)[i++])v)[i++][0];
}
