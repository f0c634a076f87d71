static long long twice(const long long *number) { return 2 * *number; }

int main(void) {
  long one = 1;
  return twice((long long *)&one);
}
