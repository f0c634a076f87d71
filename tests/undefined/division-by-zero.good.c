static int mean(int sum, int count) {
  return count == 0 ? 0 : sum / count;
}

int main(void) {
  return mean(0, 0);
}
