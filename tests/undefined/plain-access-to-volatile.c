static volatile int ready = 1;

int main(void) {
  int *flag = (int *)&ready;
  return !*flag;
}
