struct reserved {
  unsigned unused : 8;
};

int main(void) {
  return sizeof(struct reserved) == 0;
}
