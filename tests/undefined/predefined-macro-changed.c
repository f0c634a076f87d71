#define __STDC_VERSION__ 199901L

int main(void) {
}
