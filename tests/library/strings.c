#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static int sign(int order) { return (order > 0) - (order < 0); }

int main(void) {
  char text[32], padded[6], unterminated[3] = "abc";
  strcat(strcpy(text, "one two"), ",three");
  strncat(text, unterminated, 3);
  printf("%s %zu\n", text, strlen(text));
  strncpy(padded, "ab", sizeof padded);
  printf("%d %d\n", padded[1], padded[5]);

  printf("%d %d %d\n", sign(strcmp("a", "ab")), sign(strcmp("\xff", "a")), sign(strcoll("b", "b")));
  printf("%d %d\n", sign(strncmp(unterminated, "abd", 3)), sign(memcmp("a\0c", "a\0b", 3)));
  printf("%s|%s|%s|%s\n", strchr(text, 't'), strrchr(text, 't'), strpbrk(text, ",w"), strstr(text, "eea"));
  printf("%d %d %d\n", strchr(text, 0) == text + 16, strstr(text, "") == text, strstr(text, "abcd") == NULL);
  printf("%zu %zu %td\n", strspn(text, "neo"), strcspn(text, ","), (char *)memchr(text, ' ', 100) - text);
  for (char *word = strtok(text, " ,"); word; word = strtok(NULL, " ,"))
    printf("[%s]", word);

  memmove(text + 1, text, 4);
  printf(" %s %zu %s\n", text, strxfrm(NULL, "four", 0), strerror(2));

  /* Long enough to cross the pages of the store. */
  char *line = memset(malloc(5001), 'x', 5000), *copy = malloc(5001);
  line[5000] = '\0';
  strcpy(copy, line)[4500] = 'y';
  printf("%zu %d %td\n", strlen(copy), sign(strcmp(line, copy)), strchr(copy, 'y') - copy);
  free(line);
  free(copy);
}
