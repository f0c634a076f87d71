struct word { char letters[6]; };

static struct word greeting(void) { return (struct word){"hello"}; }

int main(void) {
  char *kept = greeting().letters;
  return *kept;
}
