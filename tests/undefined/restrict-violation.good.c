static void add(int count, int *sums, const int *terms) {
  for (int i = 0; i < count; i++)
    sums[i] += terms[i];
}

int main(void) {
  int values[] = {1, 2, 3};
  add(2, values + 1, values);
  return values[2] != 6;
}
