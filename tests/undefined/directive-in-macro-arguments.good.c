#define TWICE(n) (2 * (n))

int main(void) {
#define START 0
  return TWICE(START);
}
