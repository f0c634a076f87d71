int main(void) {
  int *previous = 0;
  for (int length = 1; length < 3; length++) {
    int row[length];
    row[0] = length > 1 ? *previous : 0;
    previous = row;
  }
}
