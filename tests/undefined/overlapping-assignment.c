struct pair { int first, second; };

int main(void) {
  union {
    struct pair low;
    struct { int skip; struct pair high; };
  } window = {.high = {1, 2}};
  window.low = window.high;
  return window.low.first - 1;
}
