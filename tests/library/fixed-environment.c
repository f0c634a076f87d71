#include <stdio.h>
#include <stdlib.h>
#include <time.h>

int main(void) {
  struct timespec exact;
  time_t now = time(NULL);
  timespec_get(&exact, TIME_UTC);
  printf("%s%d %ld\n", ctime(&now), exact.tv_sec == now, (long)clock());
  printf("%d %d %ld\n", getenv("PATH") == NULL, system(NULL), ftell(stdin));
}
