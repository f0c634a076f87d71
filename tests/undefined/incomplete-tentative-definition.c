static struct point origin;

struct point { int x, y; };

int main(void) {
  return origin.x;
}
