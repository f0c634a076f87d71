struct secret;

static void touch(struct secret *handle) {
  *handle;
}

struct secret { int code; };

int main(void) {
  touch(&(struct secret){0});
}
