#include <signal.h>

int main(void) {
  struct sigaction action;
}
