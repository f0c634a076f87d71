#include <locale.h>

/* The C locale is the only one, and also the native one. */
char *setlocale(int category, const char *name) {
  if (category < LC_CTYPE || category > LC_ALL)
    return NULL;
  return !name || !*name || !__builtin_strcmp(name, "C") || !__builtin_strcmp(name, "POSIX") ? "C" : NULL;
}
