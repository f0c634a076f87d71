int main(void) {
  int sum;
  for (int i = 1; i <= 3; i++)
    sum += i;
  return sum != 6;
}
