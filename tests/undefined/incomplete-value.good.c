struct secret { int code; };

static void touch(struct secret *handle) {
  *handle;
}

int main(void) {
  touch(&(struct secret){0});
}
