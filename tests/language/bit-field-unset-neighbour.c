int main(void) {
  struct { unsigned ready : 1, failed : 1; } status;
  status.ready = 1;
  return status.ready && !status.failed;
}
