static int corner(int columns, int grid[][columns]) {
  return grid[0][0];
}

int main(void) {
  int rows = 2, columns = 3;
  int grid[rows][columns];
  int (*row)[rows] = grid;
  row[0][0] = 0;
  return corner(columns, grid);
}
