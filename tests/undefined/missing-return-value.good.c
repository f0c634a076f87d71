static int sign(int number) {
  if (number > 0)
    return 1;
  if (number < 0)
    return -1;
  return 0;
}

int main(void) {
  return sign(0);
}
