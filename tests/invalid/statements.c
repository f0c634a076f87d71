//// guards
struct s { int m; } s;
void f(void) { if (s) ; }
//! 20: invalid (6.8.4.1p1): a condition must be a number or a pointer, and this is `struct s`
void g(void) { while (s) ; }
//! 23: invalid (6.8.5p2): a condition must be a number or a pointer, and this is `struct s`
void h(void) { do ; while (s); }
//! 28: invalid (6.8.5p2): a condition must be a number or a pointer, and this is `struct s`
void i(void) { for (; s;) ; }
//! 23: invalid (6.8.5p2): a condition must be a number or a pointer, and this is `struct s`
//// switch
void f(double d) { switch (d) ; }
//! 28: invalid (6.8.4.2p1): `switch` needs an integer, and this is `double`
void g(int x) { switch (x) { case 1: case 2 - 1: ; } }
//! 43: invalid (6.8.4.2p3): there is already a case for 1
void h(int x) { switch (x) { default: default: ; } }
//! 39: invalid (6.8.4.2p3): this `switch` already has a `default`
void i(int x) { switch (x) { case x: ; } }
//! 35: invalid (6.8.4.2p3): a case's value must be a constant
void j(int x) { switch (x) { case 1.0: ; } }
//! 35: invalid (6.8.4.2p3): a case's value must be an integer, and this is `double`
void k(void) { case 1: ; }
//! 16: invalid (6.8.1p2): `case` is not within a `switch`
void l(void) { default: ; }
//! 16: invalid (6.8.1p2): `default` is not within a `switch`
void m(int x) { switch (x) { int a[x]; case 1: ; } }
//! 40: invalid (6.8.4.2p2): this jump would enter the scope of `a`, whose type is variably modified
//// break and continue
void f(void) { break; }
//! 16: invalid (6.8.6.3p1): `break` is not within a loop or a `switch`
void g(void) { continue; }
//! 16: invalid (6.8.6.2p1): `continue` is not within a loop
void h(int x) { switch (x) { case 1: continue; } }
//! 38: invalid (6.8.6.2p1): `continue` is not within a loop
//// labels
void f(void) { again: again: ; }
//! 23: invalid (6.8.1p3): redefinition of the label `again`
void g(void) { goto again; }
//! 21: invalid (6.8.6.1p1): this function has no label `again`
void h(int n) { goto in; { int a[n]; in: ; } }
//! 22: invalid (6.8.6.1p1): this jump would enter the scope of `a`, whose type is variably modified
//// return
int f(void) { return; }
//! 15: invalid (6.8.6.4p1): `f` returns `int`, so its `return` needs a value
void g(void) { return 1; }
//! 16: invalid (6.8.6.4p1): `g` returns `void`, so its `return` cannot have an expression
void h(void) { return g(); }
//! 16: invalid (6.8.6.4p1): `h` returns `void`, so its `return` cannot have an expression
int *i(long *p) { return p; }
//! 26: invalid (6.5.16.1p1): returning `long *` from a function whose result is `int *` mixes incompatible pointer types
//// declarations in for
void f(void) { for (static int i = 0;;) ; }
//! 32: invalid (6.8.5p3): a `for` statement may declare only automatic variables, and `i` is not one
void g(void) { for (typedef int t;;) ; }
//! 33: invalid (6.8.5p3): a `for` statement may declare only automatic variables, and `t` is not one
void h(void) { for (struct s { int m; } v;;) ; }
//! 28: invalid (6.8.5p3): a `for` statement may declare only automatic variables, and `s` is not one
void i(void) { for (enum { A } v;;) ; }
//! 28: invalid (6.8.5p3): a `for` statement may declare only automatic variables, and `A` is not one
