#include <stdio.h>
#include <wchar.h>

int main(void) {
  printf("narrow, ");
  wprintf(L"%ls\n", L"wide");
}
