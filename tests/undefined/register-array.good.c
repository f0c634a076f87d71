int main(void) {
  int digits[2] = {0, 1};
  return digits[0];
}
