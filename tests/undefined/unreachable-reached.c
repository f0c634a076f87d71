static int sign(int number) {
  if (number > 0)
    return 1;
  if (number < 0)
    return -1;
  __builtin_unreachable();
}

int main(void) {
  return sign(0) - 1;
}
