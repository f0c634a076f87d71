int main(void) {
  int slot = 7;
  slot = ++slot % 8;
  return slot;
}
