static unsigned rotate(unsigned word, int count) {
  return word << count | word >> (32 - count);
}

int main(void) {
  return rotate(5, 0) != 5;
}
