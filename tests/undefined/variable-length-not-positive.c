static int scratch(int count) {
  char buffer[count];
  return sizeof buffer;
}

int main(void) {
  return scratch(0);
}
