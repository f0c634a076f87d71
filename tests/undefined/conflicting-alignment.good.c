extern _Alignas(16) char buffer[64];

_Alignas(16) char buffer[64];

int main(void) {
  return buffer[0];
}
