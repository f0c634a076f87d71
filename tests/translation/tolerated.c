//// pointers that differ in sign
unsigned *u;
int *f(void) { return u; }
//! 23: warning (6.5.16.1p1): returning `unsigned int *` from a function whose result is `int *` mixes pointers to types that differ in sign; help: add a cast: C17 forbids this, though compilers and Cholera let it pass, here and later in the file
char *g(unsigned char *s) { return s; }
//// equality of pointers that differ in inner qualifiers
int **p;
const int **q;
int f(void) { return p == q; }
//! 22: warning (6.5.9p2): `==` cannot compare `int **` with `const int **`; help: add a cast: C17 forbids this, though compilers and Cholera let it pass, here and later in the file
//// conditional among arguments
#define F(a) a
int x = F(
#if 1
//! 2: warning (6.10.3p11): `#if` stands among the arguments of a macro, which is not portable
1
#endif
);
//// standard macro defined again
#include <stddef.h>
#define NULL 0
//! 9: warning: the macro `NULL` is redefined with a different body or parameters
