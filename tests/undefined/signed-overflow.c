#include <stdio.h>

int main(void) {
  int seconds_a_year = 365 * 24 * 60 * 60;
  long long century = 100 * seconds_a_year;
  printf("%lld\n", century);
}
