#include <stdio.h>

int main(void) {
  struct { unsigned low : 4, high : 4; } byte;
  int sum = (byte.low = 18) + (byte.high = 3);
  byte.low = byte.high++;
  printf("%d %d %d\n", sum, byte.low, byte.high);
}
