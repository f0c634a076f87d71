struct triple { int a[3]; };
static struct triple make(void) { return (struct triple){{1, 2, 3}}; }
int main(void) { make().a[0] = 3; }
