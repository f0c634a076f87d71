static int is_empty(list) int *list; {
  return !list;
}

int main(void) {
  return is_empty(0);
}
