int main(void) {
  int *values = (int *)(const int[]){1, 2};
  values[1] = 0;
}
