static int *local(void) { int x = 1; return &x; }
int main(void) { local(); }
