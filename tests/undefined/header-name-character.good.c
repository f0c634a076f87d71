#include "support/hours.h"

int main(void) {
  return NOON - 12;
}
