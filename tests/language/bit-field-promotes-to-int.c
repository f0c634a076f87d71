int main(void) {
  struct { unsigned count : 31; } total = {0x7fffffff};
  return total.count + 1 == 0;
}
