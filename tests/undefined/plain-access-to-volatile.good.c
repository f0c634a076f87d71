static volatile int ready = 1;

int main(void) {
  volatile int *flag = &ready;
  return !*flag;
}
