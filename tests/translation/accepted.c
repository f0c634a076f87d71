//// types of constants
#define IS(e, t) _Static_assert(_Generic((e), t: 1, default: 0), #e)
IS(2147483647, int); IS(2147483648, long); IS(0x80000000, unsigned); IS(0xffffffffffffffff, unsigned long);
IS(1u, unsigned); IS(1ll, long long); IS('a', int); IS(u'a', unsigned short); IS(U'a', unsigned); IS(L'a', int);
IS(1.0f, float); IS(1.0L, long double); IS("a", char *); IS(u8"a", char *); IS(sizeof 1, unsigned long);
//// conversions
#define IS(e, t) _Static_assert(_Generic((e), t: 1, default: 0), #e)
struct { unsigned narrow : 31, full : 32; } b;
const char *text;
void *any;
IS((char)1 + (char)1, int); IS(1u + 1L, long); IS(1ul + 1LL, unsigned long long); IS((short)1 << 1L, int);
IS(+b.narrow, int); IS(+b.full, unsigned); IS(1 + 1.0f, float); IS(text - text, long);
IS(1 ? text : any, const void *); IS(1 ? text : (void *)0, const char *); IS(1 ? 0 : text, const char *);
IS((const int)1, int); IS(1.0 * (float _Complex)1, double _Complex);
//// layout
#include <stddef.h>
struct a { char c; int i; char d; };
struct b { char c; int x : 7, y : 30; };
struct c { char c; int : 0; char d; };
struct __attribute__((packed)) d { char c; long l; };
struct e { char c; _Alignas(16) char d; };
struct f { short n; long m[]; };
#pragma pack(push, 2)
struct g { char c; long l; };
struct __attribute__((packed)) h { int b : 9; char c; };
#pragma pack(pop)
_Static_assert(sizeof(struct h) == 4, "");
_Static_assert(sizeof(struct a) == 12 && offsetof(struct a, d) == 8, "");
_Static_assert(sizeof(struct b) == 8 && sizeof(struct c) == 5 && sizeof(struct d) == 9, "");
_Static_assert(sizeof(struct e) == 32 && _Alignof(struct e) == 16 && sizeof(struct f) == 8 && sizeof(struct g) == 10, "");
//// lengths from initialisers
int a[] = {1, [5] = 2, 3};
int b[][2] = {1, 2, 3};
struct { int m[2], n; } c[] = {1, 2, 3, 4};
char d[] = {"abc"}, e[3] = "abc", f[][4] = {"a", "b"};
_Static_assert(sizeof a == 28 && sizeof b == 16 && sizeof c == 24 && sizeof d == 4 && sizeof f == 8, "");
_Static_assert(sizeof "é" == 3 && sizeof u"😀" == 6 && sizeof(L"a" "b") == 12, "");
//// address constants
int a[4], f(void);
struct s { int m, n[2]; } s;
int *p = a + 1, *q = &a[3] - 1, *r = &s.n[1], *t = (int[]){1, 2}, *u = 1 ? a : 0;
char *v = "abc" + 1, *w = (char *)&s + 2;
int (*g)(void) = *f;
int f(void) { static int *own = &s.m; return *own; }
//// typedef names and scopes
typedef int t;
void f(void) { t t; t = 1; }
void g(int t) { t * t; }
void h(void) { { enum { t }; } t x; t: ; }
void i(int (t), t);
struct s { t t; const t : 3; };
void j(void) { for (int t = 0; t < 1; t++) ; t y; }
void k(void) { if (sizeof(enum { t })) t + 1; t z; }
//// declarators
int (*(*f(int))[2])(void);
void (*signal_like(int, void (*)(int)))(int);
void g(int n, int a[static const n], int b[][*], int (*)[n]);
int h(a, b) char a; float *b; { return a; }
int h(int, float *);
//// linkage
static int a; extern int a; static int a = 1;
int b; int b; int b = 2;
int c[]; int c[3];
extern int unused;
int size = sizeof unused;
static int f(void); int f(void) { return 1; }
inline int g(void) { return 1; } extern int g(void);
int main(void) { return f() + g(); }
//// structure that agrees across files
struct s { int a; struct s *next; } s;
//// +
extern struct s { int a; struct s *next; } s;
int main(void) { return s.a; }
//// digraphs and trigraphs
%:define FIRST(a) a<:0:>
??=define SECOND(a) a??(1??)
int f(int *a) <% return FIRST(a) ??! SECOND(a); %>
//// GNU spellings
#define MAX(a, b) __extension__({ __typeof__(a) x = (a); __auto_type y = (b); x > y ? x : y; })
static __inline__ __attribute__((always_inline, unused)) int f(int *__restrict p) { return MAX(*p, 2); }
int g(int x) { switch (__builtin_expect(x, 0)) { case 1 ... 3: x++; __attribute__((fallthrough)); default: return x ?: 1; } }
_Static_assert(__builtin_types_compatible_p(__SIZE_TYPE__, unsigned long) && __INT_MAX__ == 2147483647, "");
typedef unsigned half __attribute__((__mode__(__HI__)));
_Static_assert(sizeof(half) == 2 && (half)-1 > 0 && __builtin_classify_type(1.0) == 8, "");
__extension__ struct packet { int length; char bytes[0]; };
//// setjmp in each of its places
#include <setjmp.h>
jmp_buf b;
void f(void) { setjmp(b); (void)setjmp(b); if (!setjmp(b)) ; while (setjmp(b) < 3) ; switch (setjmp(b)) ; }
//// variably modified types
void f(int n) { typedef int row[n]; row m[n], *p = m; static int (*q)[n]; goto out; { int a[n]; } out: p++; }
//// inferred type whose initialiser declares things
int f(void) { __auto_type x = ({ again: 1; }); __auto_type y = (struct s { int m; }){x}; return y.m; }
//// built-in that takes a stream
#include <stdio.h>
void f(void) { __builtin_fputs("a", stdout); }
//// constant in an initialiser
const int k = 1;
int x = k + 1;
void f(void) { static const int own = k; static int y = own; }
