int main(void) {
  register int digits[2] = {0, 1};
  return digits[0];
}
