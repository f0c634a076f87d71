/* The lengths of one declarator are unsequenced. */
int main(void) {
  int n = 1;
  int a[n++][n++];
  return sizeof a[0];
}
