#define LANGUAGE_VERSION 199901L

int main(void) {
}
