#define TWICE(n) (2 * (n))

int main(void) {
  return TWICE(
#define START 0
    START);
}
