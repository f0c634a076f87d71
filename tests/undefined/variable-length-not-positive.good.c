static int scratch(int count) {
  if (count <= 0)
    return 0;
  char buffer[count];
  return sizeof buffer;
}

int main(void) {
  return scratch(0);
}
