int main(int count, char **arguments) {
  int *choice = 0;
  if (count > 0)
    choice = &(int){1};
  return *choice;
}
