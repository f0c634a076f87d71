static void reset(const int *counter) {
  *(int *)counter = 0;
}

int main(void) {
  int count = 3;
  reset(&count);
  return count;
}
