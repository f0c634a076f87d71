#include <stdio.h>

int main(void) {
  {
    const char *__func__ = "start";
    puts(__func__);
  }
}
