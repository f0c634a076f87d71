#ifndef __STRINGS_H
#define __STRINGS_H

/* Beyond C17, so <string.h> leaves these names to the program unless a feature macro asks for them. */
char *strdup(const char *);
char *strndup(const char *, __SIZE_TYPE__);
__SIZE_TYPE__ strnlen(const char *, __SIZE_TYPE__);
char *stpcpy(char *, const char *);
char *strtok_r(char *, const char *, char **);
void *mempcpy(void *, const void *, __SIZE_TYPE__);

#endif
