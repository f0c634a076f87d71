#define LETTER(code) \##code

int LETTER(u03c0);

int main(void) {
}
