#include <stdio.h>

int main(void) {
  unsigned char top = 0x80;
  unsigned word = top << 24; /* An unsigned char is promoted to int. */
  printf("%x\n", word);
}
