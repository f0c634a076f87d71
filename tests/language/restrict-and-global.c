static int total;

static void add(int *restrict sum) {
  *sum = 1;
  total++;
}

int main(void) {
  add(&total);
}
