//// threads
#include <threads.h>
//! 10: unsupported: threads are not supported: `<threads.h>`
//// POSIX header
#include <unistd.h>
//! 10: unsupported: POSIX is not supported: `<unistd.h>`
//// POSIX function declared by hand
int fork(void);
int main(void) { return fork(); }
//! 25: unsupported: `fork` is not in C17's library, and Cholera does not support POSIX, GNU's library or threads
//// atomic header
#include <stdatomic.h>
//! 10: unsupported: atomics are not supported: `<stdatomic.h>`
//// atomic type
_Atomic int x;
//! 1: unsupported: Cholera does not support atomics
//// atomic built-in
int f(int *p) { return __sync_fetch_and_add(p, 1); }
//! 24: unsupported: Cholera does not support atomics, such as `__sync_fetch_and_add`
//// assembly
void f(void) { __asm__ volatile("nop" ::: "memory"); }
//! 16: unsupported: Cholera does not support assembly
//// vectors
typedef int four __attribute__((vector_size(16)));
//! 33: unsupported: Cholera does not support the attribute `vector_size`
//// alloca
void *f(void) { return __builtin_alloca(8); }
//! 24: unsupported: Cholera does not support `__builtin_alloca`
//// wide integers
__int128 x;
//! 1: unsupported: Cholera does not support `__int128`
//// extended floating types
_Float128 x;
//! 1: unsupported: Cholera does not support `_Float128`
//// computed goto
void f(void) { void *p = &&a; a: ; }
//! 26: unsupported: Cholera does not support the addresses of labels
//// nested function
int f(void) { int g(void) { return 1; } return g(); }
//! 19: unsupported: nested functions are not supported
//// cleanup
void g(int *);
void f(void) { int x __attribute__((cleanup(g))); }
//! 37: unsupported: Cholera does not support the attribute `cleanup`
//// POSIX function from a standard header
#include <stdio.h>
int f(void) { return fileno(stdin); }
//! 22: unsupported: `fileno` is not in C17's library, and Cholera does not support POSIX, GNU's library or threads
//// POSIX type from a standard header
#include <stdio.h>
ssize_t n;
//! 1: unsupported: POSIX is not supported: `ssize_t`
