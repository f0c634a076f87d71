int main(void) {
  int grid[2][3] = {{1, 2, 3}, {4, 5, 6}};
  int sum = 0;
  for (int i = 0; i < 6; i++)
    sum += grid[0][i];
  return sum != 21;
}
