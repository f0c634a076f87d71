/* An unsigned counter is never below zero, so this loop comes back to where it began. */
int main(void) {
  int odd = 0;
  for (unsigned char i = 9; i >= 0; i--)
    odd = i & 1;
  return odd;
}
