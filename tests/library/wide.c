#include <stdio.h>
#include <stdlib.h>
#include <uchar.h>
#include <wchar.h>
#include <wctype.h>

int main(void) {
  wchar_t text[16], word[8], *place;
  wcscat(wcscpy(text, L"12 w\u00e9"), L" z");
  wprintf(L"%zu %d %td %ld\n", wcslen(text), wcscmp(text, L"12 wz") > 0, wcschr(text, 0xe9) - text, wcstol(text, &place, 10));
  wprintf(L"%ls %s\n", wcstok(text, L" ", &place), "narrow");
  wprintf(L"%d %d\n", swprintf(word, 8, L"%d", 123456789), swprintf(text, 16, L"%.1f %c", 2.5, 'q'));

  double number;
  swscanf(text, L"%lf %ls", &number, word);
  wprintf(L"%g %lc %d\n", number, towupper(word[0]), iswctype(L'7', wctype("xdigit")) != 0);

  char bytes[8];
  char32_t letter;
  mbstate_t state = {0};
  const char *source = "abc";
  wprintf(L"%zu", mbsrtowcs(word, &source, 8, &state));
  wprintf(L" %d %zu", source == NULL, wcstombs(bytes, word, 8));
  wprintf(L" %zu", mbrtoc32(&letter, bytes, 1, &state));
  wprintf(L" %d %d %d\n", (int)letter, wctomb(bytes, 0x20ac), fwide(stdout, 0) > 0);
  fputws(wmemset(word, L'-', 2), stdout);
  putwchar(L'\n');
}
