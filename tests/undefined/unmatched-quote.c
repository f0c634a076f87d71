#define NOTE don't call this twice

int main(void) {
}
