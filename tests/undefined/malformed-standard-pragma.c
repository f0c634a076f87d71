#pragma STDC FP_CONTRACT NO

int main(void) {
}
