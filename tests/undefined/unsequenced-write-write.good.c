int main(void) {
  int slot = 7;
  slot = (slot + 1) % 8;
  return slot;
}
