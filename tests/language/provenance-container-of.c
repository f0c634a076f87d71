#include <stddef.h>
#include <stdio.h>

struct link { struct link *next; };
struct item { char name[6]; struct link link; };

int main(void) {
  struct item last = {"last", {0}}, first = {"first", {&last.link}};
  for (struct link *at = &first.link; at; at = at->next)
    puts(((struct item *)((char *)at - offsetof(struct item, link)))->name);
}
