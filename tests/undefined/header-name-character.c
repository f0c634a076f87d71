#include "support/o'clock.h"

int main(void) {
  return NOON - 12;
}
