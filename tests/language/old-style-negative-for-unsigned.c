static int low_bit(number) unsigned number; {
  return number & 1;
}

int main(void) {
  return low_bit(2) || low_bit(-2);
}
