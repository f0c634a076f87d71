int main(void) {
  __builtin_printf("%d %d %d %d\n", __builtin_clz(1), __builtin_ctzll(1ULL << 40), __builtin_popcount(-1), __builtin_parityl(7));
  __builtin_printf("%d %d %d\n", __builtin_ffs(8), __builtin_clrsb(-2), __builtin_clrsbll(0));
  __builtin_printf("%x %x\n", __builtin_bswap16(0x1280), __builtin_bswap32(0x123456f8));

  signed char small;
  unsigned long wide;
  int first = __builtin_add_overflow(100, 28u, &small), second = __builtin_umull_overflow(1UL << 32, 1UL << 31, &wide);
  __builtin_printf("%d %d %d %lx\n", first, small, second, wide);
}
