#include <ctype.h>
#include <locale.h>
#include <stdio.h>

int main(void) {
  int (*tests[])(int) = {isalnum, isalpha, isblank, iscntrl, isdigit, isgraph, islower, isprint, ispunct, isspace, isupper, isxdigit};
  for (int index = 0; index < 12; index++) {
    int count = 0, sum = 0;
    for (int character = EOF; character < 256; character++)
      if (tests[index](character))
        count++, sum += character;
    printf("%d:%d ", count, sum);
  }
  printf("%c%c%c %d\n", toupper('a'), tolower('Z'), toupper('1'), tolower(EOF));
  printf("%s %s %d\n", setlocale(LC_ALL, NULL), localeconv()->decimal_point, setlocale(LC_ALL, "none") == NULL);
}
