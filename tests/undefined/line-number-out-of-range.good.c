#line 1
int main(void) {
}
