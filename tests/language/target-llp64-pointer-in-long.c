// flags: --target llp64
int main(void) {
  int cell;
  return (unsigned long)&cell % 4;
}
