#define HAS_LOGGING defined(DEBUG)

int main(void) {
#if HAS_LOGGING
  return 1;
#endif
}
