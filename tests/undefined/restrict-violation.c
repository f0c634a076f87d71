static void add(int count, int *restrict sums, const int *restrict terms) {
  for (int i = 0; i < count; i++)
    sums[i] += terms[i];
}

int main(void) {
  int values[] = {1, 2, 3};
  add(2, values + 1, values);
  return values[2] != 6;
}
