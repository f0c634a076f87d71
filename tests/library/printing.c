#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>

static void twice(const char *format, ...) {
  va_list list, copy;
  char text[16];
  va_start(list, format);
  va_copy(copy, list);
  int length = vsnprintf(text, sizeof text, format, copy);
  vprintf(format, list);
  printf("|%s|%d\n", text, length);
  va_end(copy);
  va_end(list);
}

int main(void) {
  char unterminated[2] = "ab", small[4];
  int count;
  printf("[%5d|%-5d|%05d|%+.3d|% d|%.0d]\n", 42, 42, -42, 7, 7, 0);
  printf("[%#x|%#o|%#.0o|%X|%hhd|%hu|%lld]\n", 255, 8, 0, -1, 200, -1, -9223372036854775807LL - 1);
  printf("[%*d|%-*d|%.*f|%.*s]\n", -4, 1, 3, 2, -1, 0.5, 2, unterminated);
  printf("[%08.2f|%e|%g|%#g|%a|%Lf|%5f]\n", -3.14159, 1e100, 1e-5, 1.0, 0.75, 0.1L, 1e308 * 10);
  printf("[%c|%3s|%ls|%lc|%p|%%]%n\n", 'x', "y", L"wide", L'w', (void *)0, &count);
  printf("%d %" PRId64 " %" PRIxFAST16 " %" PRIu8 "\n", count, INT64_MIN, UINT_FAST16_MAX, UINT8_MAX);
  count = snprintf(small, sizeof small, "%d", 123456);
  printf("%s %d %d\n", small, count, snprintf(NULL, 0, "%s", "length"));
  twice("%s and %.1f more", "a long one", 2.25);
  fprintf(stderr, "to %s\n", "stderr");
}
