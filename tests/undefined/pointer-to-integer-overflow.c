int main(void) {
  int object = 0;
  unsigned key = (unsigned)&object;
  return key % _Alignof(int);
}
