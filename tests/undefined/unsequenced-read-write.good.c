int main(void) {
  int indexes[3], i = 0;
  for (; i < 3; i++)
    indexes[i] = i;
  return indexes[0];
}
