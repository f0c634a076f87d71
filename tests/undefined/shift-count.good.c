static unsigned rotate(unsigned word, int count) {
  return word << count | word >> (-count & 31);
}

int main(void) {
  return rotate(5, 0) != 5;
}
