#include <stdio.h>
#include <stdlib.h>

int main(void) {
  void *slot = malloc(sizeof(double));
  *(double *)slot = 1.5;
  printf("%g\n", *(double *)slot);
  *(long long *)slot = 3;
  printf("%llu\n", *(unsigned long long *)slot);
  free(slot);
}
