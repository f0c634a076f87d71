static int count;

int main(void) {
  int count = 1;
  {
    extern int count; /* This has the linkage of the `count` that is visible here, or else external linkage. */
    return count;
  }
}
