#include <limits.h>
#include <locale.h>

/* It is const because the program must not modify it (7.11.2.1p8). */
static const struct lconv conventions = {
  ".", "", "", "", "", "", "", "", "", "",
  CHAR_MAX, CHAR_MAX, CHAR_MAX, CHAR_MAX, CHAR_MAX, CHAR_MAX, CHAR_MAX,
  CHAR_MAX, CHAR_MAX, CHAR_MAX, CHAR_MAX, CHAR_MAX, CHAR_MAX, CHAR_MAX,
};

struct lconv *localeconv(void) {
  return (struct lconv *)&conventions;
}
