#line 0
int main(void) {
}
