struct reserved {
  unsigned : 8;
};

int main(void) {
  return sizeof(struct reserved) == 0;
}
