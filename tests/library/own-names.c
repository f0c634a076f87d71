/* The headers leave to the program every name that C17 does. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static int getline, index, random, stpcpy, va_list;

int main(void) {
  printf("%d\n", getline + index + random + stpcpy + va_list);
}
