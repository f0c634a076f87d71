inline int square(int number) {
  return number * number;
}

int main(void) {
  return square(0);
}
