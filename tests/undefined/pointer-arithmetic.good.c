int main(void) {
  int values[3] = {1, 2, 3};
  int sum = 0;
  for (int *p = values + 3; p != values;)
    sum += *--p;
  return sum != 6;
}
