/* The second time round, the literal overwrites the object that the call reads. */
static int zero, *earlier = &zero;
static int get(void) { return *earlier; }
int main(void) {
  int *latest, round = 0, result;
again:
  result = get() + (latest = &(int){round + 5}, 0);
  earlier = latest;
  if (round++ == 0)
    goto again;
  return result;
}
