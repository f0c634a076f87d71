// flags: $HERE/support/counter.c
/* The other file defines `int count;`. */
extern int count;

int main(void) {
  return count;
}
