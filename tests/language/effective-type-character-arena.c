static _Alignas(long) char arena[64];

int main(void) {
  long *cell = (long *)arena;
  *cell = 1;
}
