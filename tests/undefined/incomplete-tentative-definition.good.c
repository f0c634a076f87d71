struct point { int x, y; };

static struct point origin;

int main(void) {
  return origin.x;
}
