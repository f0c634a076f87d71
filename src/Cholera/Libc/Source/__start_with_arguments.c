#include <__runtime.h>

int main(int, char **);

/* As __start, for a main that has parameters. */
int __start_with_arguments(int count, char **arguments) {
  int status = main(count, arguments);
  __run_exit_handlers(__AT_EXIT);
  return status;
}
