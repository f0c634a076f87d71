#define FIELD(name) point.##name

int main(void) {
  struct { int x; } point = {0};
  return FIELD(x);
}
