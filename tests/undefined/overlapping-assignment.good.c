struct pair { int first, second; };

int main(void) {
  union {
    struct pair low;
    struct { int skip; struct pair high; };
  } window = {.high = {1, 2}};
  struct pair copy = window.high;
  window.low = copy;
  return window.low.first - 1;
}
