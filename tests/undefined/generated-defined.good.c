#ifdef DEBUG
#define HAS_LOGGING 1
#else
#define HAS_LOGGING 0
#endif

int main(void) {
#if HAS_LOGGING
  return 1;
#endif
}
