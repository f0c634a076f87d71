// flags: --target ilp32
int main(void) {
  long long length = (1LL << 32) + 1;
  char bytes[length];
  return sizeof bytes;
}
