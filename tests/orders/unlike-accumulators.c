/* Each call only accumulates, but a sum and a product do not commute. */
static unsigned total = 1;
static int add(void) { total += 2; return 0; }
static int multiply(void) { total *= 5; return 0; }
int main(void) {
  (void)(add() + multiply());
  return total;
}
