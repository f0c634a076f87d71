#include <errno.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

static void integer(const char *text, int base) {
  char *end;
  errno = 0;
  long number = strtol(text, &end, base);
  printf("%ld %td %d", number, end - text, errno == ERANGE);
  errno = 0;
  unsigned long magnitude = strtoul(text, NULL, base);
  printf(" %lu %d\n", magnitude, errno == ERANGE);
}

static void floating(const char *text) {
  char *end;
  errno = 0;
  double number = strtod(text, &end);
  printf("%g %td %d\n", number, end - text, errno == ERANGE);
}

int main(void) {
  integer("  -12x", 10);
  integer("0x", 0);
  integer("0777", 0);
  integer("Zz", 36);
  integer("+", 10);
  integer("9223372036854775808", 10);
  integer("-99999999999999999999999999999999999999999", 10);
  floating(" 1.5e+");
  floating("0x1.8p1z");
  floating("-infinit");
  floating("nan(12)");
  floating("1e999");
  floating(".e1");
  printf("%d %ld %g %jd\n", atoi(" 42 "), labs(-7), atof("2.5"), strtoimax("-11", NULL, 2));
  printf("%d %d %lld\n", div(-7, 2).quot, div(-7, 2).rem, lldiv(1LL << 40, 3).quot);
  printf("%d\n", rand());
  srand(4000000000u);
  printf("%d\n", rand());
}
