static int first(int count, const int values[static count]) { return values[0]; }

int main(void) {
  return first(3, (int[]){0, 1});
}
