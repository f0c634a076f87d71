int main(int count, char **arguments) {
  switch (count) {
    int status = 0;
  default:
    return status;
  }
}
