static int comes_first(const int *a, const int *b) {
  return a < b;
}

int main(void) {
  int left = 0, right = 0;
  return comes_first(&left, &right) == comes_first(&right, &left);
}
