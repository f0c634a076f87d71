//// no main
//! 1: invalid (5.1.2.2.1p1): the program does not define `main`
int mainly(void) { return 0; }
//// no declarations
//! 1: invalid (6.9p1): `case.c` is empty: a translation unit needs at least one declaration
#define NOTHING
//// missing function
int f(void);
int main(void) { return f(); }
//! 25: invalid (6.9p5): `f` is used, but no file defines it
//// missing object
extern int x;
int main(void) { return x; }
//! 25: invalid (6.9p5): `x` is used, but no file defines it
//// missing static function
static int f(void);
int main(void) { return f(); }
//! 25: invalid (6.9p3): `f` is `static` and is used, but this file does not define it
//// function in two files
int f(void) { return 1; }
//// +
int f(void) { return 2; }
//! 5: invalid (6.9p5): `f` is defined in two files
//// tentative definitions in two files
int x;
//// +
int x;
//! 5: invalid (6.9p5): `x` is defined in two files
//// static name from another file
static int x;
//// +
extern int x;
int main(void) { return x; }
//! 25: invalid (6.9p5): `x` is used, but no file defines it
//// constant from another file
const int k = 1;
//// +
extern const int k;
int x = k;
//! 9: invalid (6.7.9p4): the initialiser of a static object must be a constant
