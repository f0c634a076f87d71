#pragma STDC FP_CONTRACT OFF

int main(void) {
}
