static int first(const int vector[static 3]) {
  return vector[0];
}

int main(void) {
  int point[3] = {0};
  return first(point);
}
