static unsigned char shade(double level) {
  return level >= 1 ? 255 : level * 255;
}

int main(void) {
  return shade(1.2) != 255;
}
