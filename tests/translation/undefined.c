//// main that returns nothing
void main(void) {}
//! 6: bad-main (5.1.2.2.1p1): `main` has the type `void (void)`
//// main with one parameter
int main(int argc) { return argc; }
//! 5: bad-main (5.1.2.2.1p1): `main` has the type `int (int)`
//// both linkages
int x;
static int x;
//! 12: conflicting-linkage (6.2.2p7): `x` has internal linkage here, and external before
//// object that disagrees across files
long x;
//// +
extern int x;
//! 12: incompatible-declarations (6.2.7p2): `x` is `int` here, and `long` in another file
//// array that is a pointer in another file
int a[2];
//// +
extern int *a;
//! 13: incompatible-declarations (6.2.7p2): `a` is `int *` here, and `int[2]` in another file
//// function that disagrees across files
int f(long x) { return 0; }
//// +
int f(int);
//! 5: incompatible-declarations (6.2.7p2): `f` is `int (int)` here, and `int (long)` in another file
//// structure that disagrees across files
struct s { int a; } s;
//// +
extern struct s { int b; } s;
//! 28: incompatible-declarations (6.2.7p2): `s` is `struct s`, and another file defines that type differently
//// read of an incomplete object
struct t *p;
void f(void) { *p; }
//! 16: incomplete-value (6.3.2.1p2): this reads an object of the incomplete type `struct t`
//// register array
int f(void) { register int a[2] = {1, 2}; return a[0]; }
//! 50: register-array (6.3.2.1p3): this takes the address of `a`, which is `register`
//// declared function name
int __func__;
//! 5: predefined-name-declared (6.4.2.2p2): this declares `__func__`
//// no named member
struct s { int : 3; };
//! 10: no-named-members (6.7.2.1p8): this type has no named member
//// qualified function
typedef void f(void);
const f g;
//! 1: qualified-function-type (6.7.3p10): this qualifies the function type `void (void)`
//// inline declaration with no definition
inline int f(void);
//! 12: inline-without-definition (6.7.4p7): `f` is declared `inline` and is not defined here
//// inline definition alone
inline int f(void) { return 1; }
int main(void) { return f(); }
//! 25: inline-without-external-definition (6.9p5): `f` has only an inline definition
//// alignments that differ
extern _Alignas(16) int x;
int x = 1;
//! 5: conflicting-alignment (6.7.5p8): the declarations of `x` differ in alignment
//// incomplete static array
static int a[];
//! 12: incomplete-tentative-definition (6.9.2p3): `a` has the incomplete type `int[]`
//// setjmp in an assignment
#include <setjmp.h>
jmp_buf b;
void f(void) { int r; r = setjmp(b); }
//! 27: setjmp-context (7.13.1.1p5): `setjmp` is used where its second return has no defined meaning
//// va_start on another parameter
#include <stdarg.h>
void f(int a, int b, ...) { va_list l; va_start(l, a); va_end(l); }
//! 52: va-start-parameter (7.16.1.4p4): `va_start` cannot be used: this is not the last parameter, `b`
//// va_start on a promoted parameter
#include <stdarg.h>
void f(char c, ...) { va_list l; va_start(l, c); va_end(l); }
//! 46: va-start-parameter (7.16.1.4p4): `va_start` cannot be used: `c` has the type `char`, which is promoted
//// quote in a header's name
#include "it's.h"
//! 10: header-name-character (6.4.7p3): the header name `it's.h` holds a quote or `/*`
int x;
//// pasted universal name
#define JOIN(a, b) a##b
int JOIN(\, u00e9);
//! 10: pasted-universal-character-name (5.1.1.2p1): `##` makes the universal character name `\u00e9`
//// unmatched quote
#define UNUSED don't
//! 19: unmatched-quote (6.4p3): a quote in the body of `UNUSED` is never closed
int x;
//// directive among arguments
#define F(a) a
int x = F(
#define ONE 1
//! 2: directive-in-macro-arguments (6.10.3p11): `#define` stands among the arguments of a macro
1);
//// bad stringizing
#define S(a) #a
char *s = S(\);
//! 11: invalid-stringizing (6.10.3.2p2): `#` yields `"\"`, which is no string literal
//// bad paste
#define JOIN(a, b) a##b
int x = 1 JOIN(+, -) 1;
//! 16: invalid-token-paste (6.10.3.3p3): pasting `+` and `-` yields no valid token
//// line zero
#line 0
//! 7: line-number-out-of-range (6.10.4p3): the line number `0` is out of range
int x;
//// malformed standard pragma
#pragma STDC FP_CONTRACT MAYBE
//! 2: malformed-standard-pragma (6.10.6p2): `STDC FP_CONTRACT MAYBE` is not a standard pragma
int x;
//// predefined macro
#undef __STDC__
//! 8: predefined-macro-changed (6.10.8p2): `__STDC__` is undefined by the program
int x;
//// generated defined
#define HAS defined(X)
#if HAS
//! 5: generated-defined (6.10.1p4): a macro in this condition expands to `defined`
#endif
int x;
//// shift in a constant
int x = 1 << 32;
//! 9: shift-count (6.5.7p3): a shift by 32 is outside 0 to 31, the range for `int`
//// floating constant that no int holds
int x = 1e30;
//! 9: float-to-integer-overflow (6.3.1.4p1): 1e+30 does not fit in `int`
//// splice at the end
int x; \
//! 8: splice-at-end-of-file (5.1.1.2p1): the file's last line ends in a backslash
