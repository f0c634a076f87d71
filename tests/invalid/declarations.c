//// nothing declared
int;
//! 1: invalid (6.7p2): this declares nothing
struct { int m; };
//! 1: invalid (6.7p2): this declares nothing
//// redefinitions
void f(void) { int x; int x; }
//! 27: invalid (6.7p3): redefinition of `x`
void g(void) { static int x; static int x; }
//! 41: invalid (6.7p3): redefinition of `x`
void h(int x) { int x; }
//! 21: invalid (6.7p3): redefinition of `x`
void i(int x, int x);
//! 19: invalid (6.7p3): redefinition of `x`
enum { A, A };
//! 11: invalid (6.7p3): redefinition of `A`
int y = 1; int y = 2;
//! 16: invalid (6.9p3): redefinition of `y`
typedef int t; typedef long t;
//! 29: invalid (6.7p3): the typedef `t` is redefined as `long`, and was `int`
int u; typedef int u;
//! 20: invalid (6.7p3): redefinition of `u` as a different kind of name
void j(void) {} void j(void) {}
//! 22: invalid (6.9p3): redefinition of `j`
//// conflicting types
int x; long x;
//! 13: invalid (6.7p4): conflicting types for `x`: `long` here, and `int` before
int f(int); int f(long);
//! 17: invalid (6.7p4): conflicting types for `f`: `int (long)` here, and `int (int)` before
int g(char); int g();
//! 18: invalid (6.7p4): conflicting types for `g`: `int ()` here, and `int (char)` before
int a[2]; int a[3];
//! 15: invalid (6.7p4): conflicting types for `a`: `int[3]` here, and `int[2]` before
int h(int); int h() { return 0; }
//! 17: invalid (6.7.6.3p15): `h` is defined without the parameters of `int (int)`
int i(int); int i(x) double x; { return 0; }
//! 17: invalid (6.7p4): conflicting types for `i`: `int (double)` here, and `int (int)` before
//// storage classes
static extern int a;
//! 8: invalid (6.7.1p2): `extern` cannot be combined with the storage class before it
auto int b;
//! 10: invalid (6.9p2): `auto` and `register` cannot be used at file scope
register int c;
//! 14: invalid (6.9p2): `auto` and `register` cannot be used at file scope
void f(void) { static int g(void); }
//! 27: invalid (6.7.1p7): a function that is declared in a block cannot be `static`
void h(void) { _Thread_local int x; }
//! 34: invalid (6.7.1p3): in a block, `_Thread_local` needs `static` or `extern`
void i(static int x);
//! 8: invalid (6.7.6.3p2): a parameter's only possible storage class is `register`
void j(void) { extern int x = 1; }
//! 31: invalid (6.7.9p5): an `extern` declaration in a block cannot have an initialiser
//// type specifiers
long char a;
//! 6: invalid (6.7.2p2): `char` cannot be combined with the type specifiers before it
signed unsigned b;
//! 8: invalid (6.7.2p2): `unsigned` cannot be combined with the type specifiers before it
long long long c;
//! 11: invalid (6.7.2p2): `long` cannot be combined with the type specifiers before it
short double d;
//! 7: invalid (6.7.2p2): `double` cannot be combined with the type specifiers before it
_Complex z;
//! 1: invalid (6.7.2p2): `_Complex` needs `float` or `double`
static e;
//! 1: invalid (6.7.2p2): the type specifier is missing, and C17 has no implicit `int`
typedef int t; t long f;
//! 18: invalid (6.7.2p2): a declaration names two types; is a `;` missing before this one?
//// incomplete objects
void f(void) { struct t x; }
//! 25: invalid (6.7p7): the variable `x` has the incomplete type `struct t`
void g(void) { int a[]; }
//! 20: invalid (6.7p7): the variable `a` has the incomplete type `int[]`
void h(void) { void v; }
//! 21: invalid (6.7p7): the variable `v` has the incomplete type `void`
struct u y;
//! 10: invalid (6.9.2p2): `y` is defined with the incomplete type `struct u`
//// member declarations
struct a { int m; int m; };
//! 23: invalid (6.7p3): there is already a member named `m`
union b { int m; long m; };
//! 23: invalid (6.7p3): there is already a member named `m`
struct c { int m; struct { int m; }; };
//! 32: invalid (6.7p3): there is already a member named `m`
struct d { struct d self; };
//! 21: invalid (6.7.2.1p3): the member `self` has the incomplete type `struct d`
struct e { int f(void); };
//! 16: invalid (6.7.2.1p3): the member `f` has the function type `int (void)`
struct f {};
//! 10: invalid (6.7.2.1p1): a structure or union needs at least one member
struct g { int; int m; };
//! 12: invalid (6.7.2.1p2): this declares no member
void h(int n) { struct v { int a[n]; }; }
//! 32: invalid (6.7.2.1p9): the member `a` cannot have a variably modified type
//// flexible array members
struct a { int m[]; };
//! 16: invalid (6.7.2.1p3): the flexible array member `m` needs a member before it
struct b { int m[]; int n; };
//! 16: invalid (6.7.2.1p3): the flexible array member `m` must be last
union c { int n; int m[]; };
//! 22: invalid (6.7.2.1p3): the flexible array member `m` cannot be in a union
struct flexible { int n; int m[]; };
struct d { struct flexible f; };
//! 28: invalid (6.7.2.1p3): `struct flexible` has a flexible array member, so it cannot be a structure's member
struct flexible e[2];
//! 18: invalid (6.7.2.1p3): `struct flexible` has a flexible array member, so it cannot be an array's element
struct flexible g = {1, {2}};
//! 25: invalid (6.7.2.1p18): a flexible array member cannot be initialised
//// bit-fields
struct a { int m : 33; };
//! 20: invalid (6.7.2.1p4): a bit-field of type `int` cannot be 33 bits wide
struct b { int m : -1; };
//! 20: invalid (6.7.2.1p4): a bit-field of type `int` cannot be -1 bits wide
struct c { int m : 0; };
//! 20: invalid (6.7.2.1p4): a bit-field of width zero cannot have a name
struct d { float m : 1; };
//! 18: invalid (6.7.2.1p5): a bit-field must have an integer type, and this is `float`
struct e { _Bool m : 2; };
//! 22: invalid (6.7.2.1p4): a bit-field of type `_Bool` cannot be 2 bits wide
struct f { int m : 1.0; };
//! 20: invalid (6.7.2.1p4): a bit-field's width must be an integer, and this is `double`
//// tags
struct a { int m; }; struct a { int m; };
//! 29: invalid (6.7.2.3p1): redefinition of `struct a`
struct b; union b *p;
//! 17: invalid (6.7.2.3p2): `union b` was declared as `struct b`
enum c *q;
//! 1: invalid (6.7.2.3p3): `enum c` is used before its definition is complete
enum d { D }; enum d { E };
//! 20: invalid (6.7.2.3p1): redefinition of `enum d`
enum { F = 2147483648 };
//! 8: invalid (6.7.2.2p2): the value of `F`, 2147483648, does not fit in `int`
//// qualifiers
restrict int a;
//! 1: invalid (6.7.3p2): `restrict` needs a pointer to an object, and this is `int`
void (*restrict f)(void);
//! 7: invalid (6.7.3p2): `restrict` needs a pointer to an object, and this is `void (*)(void)`
//// function specifiers
inline int a;
//! 12: invalid (6.7.4p2): only a function can be `inline`
_Noreturn int b;
//! 15: invalid (6.7.4p2): only a function can be `_Noreturn`
static int hidden;
inline int f(void) { return hidden; }
//! 29: invalid (6.7.4p3): the inline definition of `f` cannot use `hidden`, which is `static`
inline int g(void) { static int n; return n; }
//! 33: invalid (6.7.4p3): the inline definition of `g` cannot define the modifiable static object `n`
//// inline main
inline int main(void) { return 0; }
//! 12: invalid (6.7.4p4): `main` cannot be `inline` or `_Noreturn`
//// alignment
_Alignas(3) int a;
//! 10: invalid (6.7.5p3): an alignment must be a power of two, at most 268435456, and this is 3
_Alignas(1) int b;
//! 17: invalid (6.7.5p4): an alignment of 1 is less than the 4 that `int` needs
typedef _Alignas(8) int c;
//! 25: invalid (6.7.5p2): a typedef cannot have `_Alignas`
_Alignas(8) void f(void);
//! 18: invalid (6.7.5p2): a function cannot have `_Alignas`
void g(_Alignas(8) int x);
//! 8: invalid (6.7.5p2): a parameter cannot have `_Alignas`
void h(void) { register _Alignas(8) int x; }
//! 41: invalid (6.7.5p2): a `register` variable cannot have `_Alignas`
struct s { _Alignas(8) int m : 1; };
//! 28: invalid (6.7.5p2): a bit-field cannot have `_Alignas`
//// arrays
int n;
int a[0];
//! 7: invalid (6.7.6.2p1): an array's length must be greater than zero
int b[-1];
//! 7: invalid (6.7.6.2p1): an array's length cannot be -1
int c[1.0];
//! 7: invalid (6.7.6.2p1): an array's length must be an integer, and this is `double`
void d[2];
//! 7: invalid (6.7.6.2p1): an array's elements cannot have the incomplete type `void`
int e[2][];
//! 6: invalid (6.7.6.2p1): an array's elements cannot have the incomplete type `int[]`
int f[2](void);
//! 6: invalid (6.7.6.2p1): an array's elements cannot have the function type `int (void)`
int g[n];
//! 7: invalid (6.7.6.2p2): an array's length at file scope must be a constant
int h[static 2];
//! 6: invalid (6.7.6.2p1): `static` and qualifiers may stand only in the first brackets of a parameter
char i[1ULL << 63];
//! 8: invalid (6.7.6.2p1): an array of 9223372036854775808 elements of type `char` is too large for the target
void j(void) { static int v[n]; }
//! 27: invalid (6.7.6.2p2): the variable-length array `v` cannot be `static`
void k(void) { extern int (*w)[n]; }
//! 29: invalid (6.7.6.2p2): `w` has linkage, so its type cannot be variably modified
void l(int v[*]) {}
//! 13: invalid (6.7.6.2p4): `[*]` cannot be used in a function's definition
//// function declarators
int f(void)[2];
//! 6: invalid (6.7.6.3p1): a function cannot return the array type `int[2]`
int g(void)(void);
//! 6: invalid (6.7.6.3p1): a function cannot return the function type `int (void)`
int h(void, int);
//! 7: invalid (6.7.6.3p10): `void` must be the only parameter
int i(const void);
//! 7: invalid (6.7.6.3p10): `void` as a parameter list cannot have a qualifier or a storage class
int j(a, b);
//! 7: invalid (6.7.6.3p3): unknown type name `a`: only a definition may list parameters without types
//// definitions
struct t f(void) {}
//! 10: invalid (6.9.1p3): `f` returns the incomplete type `struct t`
void g(int) {}
//! 8: invalid (6.9.1p5): a parameter of a definition needs a name
void h(struct u x) {}
//! 17: invalid (6.7.6.3p4): this parameter has the incomplete type `struct u`
void i(a) int b; {}
//! 15: invalid (6.9.1p6): `b` is not in the list of parameters
void j(a) {}
//! 8: invalid (6.9.1p6): the parameter `a` is not declared, and C17 has no implicit `int`
void k(a) int a = 1; {}
//! 15: invalid (6.9.1p6): a parameter cannot have an initialiser
typedef void l(void) {}
//! 14: invalid (6.9.1p4): a function's storage class can only be `static` or `extern`
//// initialisers
int x;
int a = x;
//! 9: invalid (6.7.9p4): the initialiser of a static object must be a constant
int b[2] = {1, 2, 3};
//! 19: invalid (6.7.9p2): too many initialisers for `int[2]`
int c = {1, 2};
//! 13: invalid (6.7.9p2): too many initialisers for `int`
char d[2] = "abc";
//! 13: invalid (6.7.9p2): a string of 3 characters is too long for `char[2]`
int e[] = "abc";
//! 11: invalid (6.7.9p14): a string of type `char[4]` cannot initialise `int[]`
int f[2] = 1;
//! 12: invalid (6.7.9p16): the array type `int[2]` needs an initialiser in braces
struct s { int m; } g = {1, 2};
//! 29: invalid (6.7.9p2): too many initialisers for `struct s`
struct s h = {.n = 1};
//! 16: invalid (6.7.9p7): `struct s` has no member named `n`
struct s i = {[0] = 1};
//! 15: invalid (6.7.9p6): `struct s` has no elements to designate
int j[2] = {[2] = 1};
//! 13: invalid (6.7.9p6): the index 2 is outside `int[2]`
int k[2] = {.m = 1};
//! 13: invalid (6.7.9p7): `int[2]` has no members to designate
int l[2] = {[x] = 1};
//! 14: invalid (6.7.9p6): a designator's index must be a constant
union u { int m, n; } m = {1, 2};
//! 31: invalid (6.7.9p2): too many initialisers for `union u`
int *n = 1;
//! 10: invalid (6.5.16.1p1): initialising `int *` with `int` needs a cast
void o(void) { int v[x] = {1}; }
//! 27: invalid (6.7.9p3): a variable-length array cannot have an initialiser
void p(void) { int y; static int *z = &y; }
//! 39: invalid (6.7.9p4): the initialiser of a static object must be a constant
int q(void) = 0;
//! 15: invalid (6.7.9p3): `q` is not an object, so it cannot have an initialiser
//// static assertion
_Static_assert(sizeof(int) == 2, "int is too wide");
//! 16: invalid (6.7.10p2): static assertion failed: int is too wide
