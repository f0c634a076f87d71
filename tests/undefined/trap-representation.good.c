#include <string.h>

int main(void) {
  unsigned char packet[] = {2};
  unsigned char flag;
  memcpy(&flag, packet, 1);
  return flag ? 0 : 1;
}
