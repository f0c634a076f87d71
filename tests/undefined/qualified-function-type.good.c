typedef int getter(void);

getter zero;

int main(void) {
  return zero();
}

int zero(void) {
  return 0;
}
