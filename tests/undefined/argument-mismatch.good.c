double half(double);

int main(void) {
  return half(4) != 2;
}

double half(double number) {
  return number / 2;
}
