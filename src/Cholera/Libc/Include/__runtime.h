#ifndef __RUNTIME_H
#define __RUNTIME_H

/* For the library's own sources. They call only reserved names, which no program's definition replaces. */

typedef void (*__exit_handler)(void);
typedef void (*__signal_handler)(int);
typedef int (*__comparison)(const void *, const void *);

enum { __AT_EXIT, __AT_QUICK_EXIT };
enum { __SIGABRT = 6 };

_Noreturn void __exit_now(int status);
_Noreturn void __abort_now(void);
void __begin_exit(void *frame);
__exit_handler __next_exit_handler(int list);
void __run_exit_handlers(int list);
void __report_assertion(const char *condition, const char *file, unsigned long line, const char *function);
void __write_error(const char *text);

int __begin_raise(int signal);
__signal_handler __take_signal_handler(int signal, void *frame);
void __end_signal_handler(int signal);
int __deliver(int signal);

void __check_sort(const void *array, __SIZE_TYPE__ count, __SIZE_TYPE__ size, __comparison compare);
void __check_search(const void *array, __SIZE_TYPE__ count, __SIZE_TYPE__ size, __comparison compare);
long long __digest(const void *array, __SIZE_TYPE__ bytes);
void __check_unchanged(const void *array, __SIZE_TYPE__ bytes, long long digest);
void __permute(void *array, __SIZE_TYPE__ count, __SIZE_TYPE__ size, const __SIZE_TYPE__ *offsets);

#endif
