//// undeclared names
int counter;
int f(void) { return countr; }
//! 22: invalid (6.5.1p2): `countr` is not declared; help: did you mean `counter`?
int g(void) { return h(); }
//! 22: invalid (6.5.1p2): the function `h` is not declared, and C17 has no implicit declarations
//// conditions of logical operators
struct s { int m; } s;
int f(void) { return s || 1; }
//! 22: invalid (6.5.14p2): a condition must be a number or a pointer, and this is `struct s`
int g(void) { return 1 && s; }
//! 27: invalid (6.5.13p2): a condition must be a number or a pointer, and this is `struct s`
int h(void) { return !s; }
//! 23: invalid (6.5.3.3p1): a condition must be a number or a pointer, and this is `struct s`
//// subscripts
int x, *p;
struct t *q;
int f(void) { return x[1]; }
//! 22: invalid (6.5.2.1p1): only an array or a pointer to an object can be indexed, and this is `int`
int g(void) { return p[1.0]; }
//! 24: invalid (6.5.2.1p1): an index must be an integer, and this is `double`
int h(void) { return p[p]; }
//! 24: invalid (6.5.2.1p1): an index must be an integer, and this is `int *`
void i(void) { &q[1]; }
//! 17: invalid (6.5.6p2): arithmetic is impossible on a pointer to the incomplete type `struct t`
//// members
struct s { int first; } s, *p;
struct t *q;
int x;
int f(void) { return x.first; }
//! 22: invalid (6.5.2.3p1): `.` needs a structure or union, and this is `int`
int g(void) { return p.first; }
//! 22: invalid (6.5.2.3p1): `.` needs a structure or union, and this is `struct s *`; help: use `->`
int h(void) { return s->first; }
//! 22: invalid (6.5.2.3p2): `->` needs a pointer to a structure or union, and this is `struct s`; help: use `.`
int i(void) { return s.frst; }
//! 24: invalid (6.5.2.3p1): `struct s` has no member named `frst`; help: did you mean `first`?
int j(void) { return p->other; }
//! 25: invalid (6.5.2.3p2): `struct s` has no member named `other`
int k(void) { return q->first; }
//! 25: invalid (6.5.2.3p2): there is no member `first` in the incomplete type `struct t`
//// calls
int x, two(int, int), some(int, ...), old();
struct t opaque(void);
void nothing(void);
void f(void) { x(); }
//! 16: invalid (6.5.2.2p1): only a function can be called, and this is `int`
void g(void) { two(1); }
//! 16: invalid (6.5.2.2p2): too few arguments: `two` takes 2, and is given 1
void h(void) { two(1, 2, 3); }
//! 16: invalid (6.5.2.2p2): too many arguments: `two` takes 2, and is given 3
void i(void) { some(); }
//! 16: invalid (6.5.2.2p2): too few arguments: `some` takes at least 1, and is given 0
void j(void) { two(&x, 1); }
//! 20: invalid (6.5.16.1p1): passing `int *` for a parameter of type `int` needs a cast
void k(void) { opaque(); }
//! 16: invalid (6.5.2.2p1): this call returns the incomplete type `struct t`
void l(void) { old(nothing()); }
//! 20: invalid (6.5.2.2p4): this argument has the incomplete type `void`
//// increments
const int c;
int x, a[2];
void *v;
struct s { int m; } s;
void f(void) { 1++; }
//! 16: invalid (6.5.2.4p1): this cannot be modified: it is only a value, not an object
void g(void) { --(x + 1); }
//! 19: invalid (6.5.3.1p1): this cannot be modified: it is only a value, not an object
void h(void) { c++; }
//! 16: invalid (6.5.2.4p1): `c` cannot be modified: its type is `const int`
void i(void) { a++; }
//! 16: invalid (6.5.2.4p1): `a` cannot be modified: it is an array
void j(void) { ++s; }
//! 16: invalid (6.5.3.1p1): `++` cannot be applied to `struct s`
void k(void) { v++; }
//! 16: invalid (6.5.6p2): arithmetic needs a pointer to an object, and this is `void *`
void l(void) { (++x)++; }
//! 17: invalid (6.5.2.4p1): this cannot be modified: it is only a value, not an object
//// addresses
struct s { int b : 3; } s;
void f(void) { &1; }
//! 16: invalid (6.5.3.2p1): `&` needs an object or a function, and this is only a value
void g(void) { &s.b; }
//! 16: invalid (6.5.3.2p1): the bit-field `b` has no address
void h(void) { register int r; &r; }
//! 32: invalid (6.5.3.2p1): `r` is `register`, so its address cannot be taken
void i(int x) { *x; }
//! 17: invalid (6.5.3.2p2): `*` needs a pointer, and this is `int`
//// unary arithmetic
int *p;
void f(void) { -p; }
//! 16: invalid (6.5.3.3p1): unary `-` cannot be applied to `int *`
void g(void) { +p; }
//! 16: invalid (6.5.3.3p1): unary `+` cannot be applied to `int *`
void h(void) { ~1.0; }
//! 16: invalid (6.5.3.3p1): unary `~` cannot be applied to `double`
//// sizes
struct t;
struct s { int b : 3; } s;
void f(void) { sizeof(struct t); }
//! 16: invalid (6.5.3.4p1): `sizeof` cannot be applied to the incomplete type `struct t`
void g(void) { sizeof(void); }
//! 16: invalid (6.5.3.4p1): `sizeof` cannot be applied to `void`
void h(void) { sizeof f; }
//! 16: invalid (6.5.3.4p1): `sizeof` cannot be applied to `void (void)`
void i(void) { sizeof s.b; }
//! 23: invalid (6.5.3.4p1): `sizeof` cannot be applied to a bit-field
void j(void) { _Alignof(struct t); }
//! 25: invalid (6.5.3.4p1): there is no alignment for the incomplete type `struct t`
//// casts
struct s { int m; } s;
int *p;
void f(void) { (int)s; }
//! 16: invalid (6.5.4p2): `struct s` cannot be cast to `int`
void g(void) { (struct s)1; }
//! 16: invalid (6.5.4p2): `int` cannot be cast to `struct s`
void h(void) { (double)p; }
//! 16: invalid (6.5.4p4): `int *` cannot be cast to `double`
void i(void) { (int *)1.0; }
//! 16: invalid (6.5.4p4): `double` cannot be cast to `int *`
void j(void) { (int)(void)0; }
//! 16: invalid (6.5.4p2): `void` cannot be cast to `int`
void k(void) { (int[2])0; }
//! 16: invalid (6.5.4p2): `int` cannot be cast to `int[2]`
//// multiplication
int *p;
void f(void) { p * 2; }
//! 16: invalid (6.5.5p2): `*` cannot be applied to `int *` and `int`
void g(void) { 2 / p; }
//! 16: invalid (6.5.5p2): `/` cannot be applied to `int` and `int *`
void h(void) { 1.0 % 2; }
//! 16: invalid (6.5.5p2): `%` cannot be applied to `double` and `int`
//// addition
int *p;
long *q;
void *v;
struct t *t;
void f(void) { p + p; }
//! 16: invalid (6.5.6p2): `+` cannot be applied to `int *` and `int *`
void g(void) { p + 1.0; }
//! 16: invalid (6.5.6p2): `+` cannot be applied to `int *` and `double`
void h(void) { 1 - p; }
//! 16: invalid (6.5.6p3): `-` cannot be applied to `int` and `int *`
void i(void) { p - q; }
//! 16: invalid (6.5.6p3): `-` cannot be applied to `int *` and `long *`
void j(void) { v + 1; }
//! 16: invalid (6.5.6p2): arithmetic needs a pointer to an object, and this is `void *`
void k(void) { t + 1; }
//! 16: invalid (6.5.6p2): arithmetic is impossible on a pointer to the incomplete type `struct t`
void l(void) { f + 1; }
//! 16: invalid (6.5.6p2): arithmetic needs a pointer to an object, and this is `void (*)(void)`
//// shifts and bits
void f(void) { 1.0 << 1; }
//! 16: invalid (6.5.7p2): `<<` cannot be applied to `double` and `int`
void g(void) { 1 & 1.0; }
//! 16: invalid (6.5.10p2): `&` cannot be applied to `int` and `double`
void h(int *p) { p | 1; }
//! 18: invalid (6.5.12p2): `|` cannot be applied to `int *` and `int`
//// comparisons
int *p;
long *q;
struct s { int m; } s;
double _Complex z;
void f(void) { p < q; }
//! 16: invalid (6.5.8p2): `<` cannot compare `int *` with `long *`
void g(void) { p < 0; }
//! 16: invalid (6.5.8p2): `<` cannot compare `int *` with `int`
void h(void) { p == 1; }
//! 16: invalid (6.5.9p2): `==` cannot compare `int *` with `int`
void i(void) { p != q; }
//! 16: invalid (6.5.9p2): `!=` cannot compare `int *` with `long *`
void j(void) { s == s; }
//! 16: invalid (6.5.9p2): `==` cannot be applied to `struct s` and `struct s`
void k(void) { z < 1; }
//! 16: invalid (6.5.8p2): `<` cannot be applied to `double _Complex` and `int`
void l(void) { f < g; }
//! 16: invalid (6.5.8p2): `<` cannot compare `void (*)(void)` with `void (*)(void)`
//// conditional operator
int *p;
long *q;
struct s { int m; } s;
struct t { int m; } t;
void f(void) { s ? 1 : 2; }
//! 16: invalid (6.5.15p2): a condition must be a number or a pointer, and this is `struct s`
void g(void) { 1 ? p : q; }
//! 16: invalid (6.5.15p3): the branches of `?:` have the incompatible types `int *` and `long *`
void h(void) { 1 ? p : 1; }
//! 16: invalid (6.5.15p3): the branches of `?:` have the incompatible types `int *` and `int`
void i(void) { 1 ? s : t; }
//! 16: invalid (6.5.15p3): the branches of `?:` have the incompatible types `struct s` and `struct t`
void j(void) { 1 ? (void)0 : 1; }
//! 16: invalid (6.5.15p3): the branches of `?:` have the incompatible types `void` and `int`
//// targets of assignment
const int c;
int x, a[2];
struct k { const int m; } k;
struct t *t;
struct s { int m; } get(void);
void f(void) { 1 = 2; }
//! 16: invalid (6.5.16p2): this cannot be modified: it is only a value, not an object
void g(void) { c = 1; }
//! 16: invalid (6.5.16p2): `c` cannot be modified: its type is `const int`
void h(void) { a = 0; }
//! 16: invalid (6.5.16p2): `a` cannot be modified: it is an array
void i(void) { f = 0; }
//! 16: invalid (6.5.16p2): this cannot be modified: it is a function
void j(void) { k = k; }
//! 16: invalid (6.5.16p2): `k` cannot be modified: `struct k` has a `const` member
void l(void) { *t = *t; }
//! 16: invalid (6.5.16p2): this modifies an object of the incomplete type `struct t`
void m(void) { get().m = 1; }
//! 16: invalid (6.5.16p2): this cannot be modified: it is only a value, not an object
void n(void) { (x = 1) = 2; }
//! 17: invalid (6.5.16p2): this cannot be modified: it is only a value, not an object
//// sources of assignment
int x, *p, **pp;
const int *c, **cc;
long *u;
void *v;
struct s { int m; } s;
void f(void) { x = p; }
//! 20: invalid (6.5.16.1p1): assigning `int *` to `int` needs a cast
void g(void) { p = 1; }
//! 20: invalid (6.5.16.1p1): assigning `int` to `int *` needs a cast
void h(void) { p = c; }
//! 20: invalid (6.5.16.1p1): assigning `const int *` to `int *` discards `const`
void i(void) { cc = pp; }
//! 21: invalid (6.5.16.1p1): assigning `int **` to `const int **` mixes incompatible pointer types
void j(void) { p = u; }
//! 20: invalid (6.5.16.1p1): assigning `long *` to `int *` mixes incompatible pointer types
void k(void) { v = f; }
//! 20: invalid (6.5.16.1p1): assigning `void (*)(void)` to `void *` mixes incompatible pointer types
void l(void) { s = 1; }
//! 20: invalid (6.5.16.1p1): assigning `int` to `struct s` is not possible
void m(void) { x = f(); }
//! 20: invalid (6.5.16.1p1): assigning `void` to `int` is not possible
void n(void) { p = 1.0; }
//! 20: invalid (6.5.16.1p1): assigning `double` to `int *` is not possible
//// compound assignment
int x, *p;
void f(void) { p *= 2; }
//! 16: invalid (6.5.16.2p2): `*=` cannot be applied to `int *` and `int`
void g(void) { x += p; }
//! 16: invalid (6.5.16.2p1): `+=` cannot be applied to `int` and `int *`
void h(void) { x %= 1.5; }
//! 16: invalid (6.5.16.2p2): `%=` cannot be applied to `int` and `double`
//// generic selection
void f(void) { _Generic(1, long: 0); }
//! 25: invalid (6.5.1.1p2): `int` matches no association
void g(void) { _Generic(1, int: 0, signed: 1); }
//! 36: invalid (6.5.1.1p2): there is already an association for `int`
void h(void) { _Generic(1, default: 0, default: 1); }
//! 40: invalid (6.5.1.1p2): there is already an association for `default`
void i(void) { _Generic(1, void: 0, default: 1); }
//! 28: invalid (6.5.1.1p2): an association cannot have the incomplete type `void`
void j(int n) { _Generic(1, int (*)[n]: 0, default: 1); }
//! 29: invalid (6.5.1.1p2): an association cannot have a variably modified type
//// compound literals
int x;
int *p = (int[]){x};
//! 18: invalid (6.7.9p4): the initialiser of a static object must be a constant
void f(int n) { (int[n]){1}; }
//! 25: invalid (6.7.9p3): a variable-length array cannot have an initialiser
void g(void) { (struct t){1}; }
//! 26: invalid (6.7.9p3): this initialises an object of the incomplete type `struct t`
//// constant expressions
int x;
enum { A = x };
//! 12: invalid (6.7.2.2p2): an enumerator's value must be a constant
enum { B = 1 / 0 };
//! 12: invalid (6.6p4): an enumerator's value must be a constant, and 1 / 0 divides by zero
enum { C = 2147483647 + 1 };
//! 12: invalid (6.6p4): an enumerator's value must be a constant, and 2147483647 + 1 does not fit in `int`
enum { D = (1, 2) };
//! 13: invalid (6.7.2.2p2): an enumerator's value must be a constant
enum { E = (int)(1.0 + 2.0) };
//! 12: invalid (6.7.2.2p2): an enumerator's value must be an integer constant expression
const int k = 1;
int a[k];
//! 7: invalid (6.7.6.2p2): an array's length at file scope must be an integer constant expression
//// fault inside a macro
#define TWICE(x) ((x) * 2)
int *p;
int f(void) { return TWICE(p); }
//! 22: invalid (6.5.5p2): `*` cannot be applied to `int *` and `int`
//// name out of its block
int f(void) { { int inner = 1; } return inner; }
//! 41: invalid (6.5.1p2): `inner` is not declared
