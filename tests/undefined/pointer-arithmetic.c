int main(void) {
  int values[3] = {1, 2, 3};
  int sum = 0;
  for (int *p = values + 2; p != values - 1; p--)
    sum += *p;
  return sum != 6;
}
