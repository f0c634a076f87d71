int square(int number);

int main(void) {
}
