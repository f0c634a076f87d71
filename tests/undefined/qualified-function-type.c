typedef int getter(void);

const getter zero;

int main(void) {
  return zero();
}

int zero(void) {
  return 0;
}
