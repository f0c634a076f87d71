int main(void) {
}

#define LIMIT 8
