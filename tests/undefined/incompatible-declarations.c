// flags: $HERE/support/counter.c
/* The other file defines `int count;`. */
extern long count;

int main(void) {
  return count;
}
