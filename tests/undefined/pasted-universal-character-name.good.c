int \u03c0;

int main(void) {
}
