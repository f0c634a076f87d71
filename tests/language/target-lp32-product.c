// flags: --target lp32
int main(void) {
  int side = 300;
  long area = side * side;
  return area != 90000;
}
