int main(void) {
  int indexes[3], i = 0;
  while (i < 3)
    indexes[i] = i++;
  return indexes[0];
}
