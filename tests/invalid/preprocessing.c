//// error directive
#error no way
//! 2: invalid (6.10.5): #error no way
//// unknown directive
#inclde <stdio.h>
//! 2: invalid (6.10p1): unknown directive `#inclde`
//// missing header
#include "nowhere.h"
//! 10: invalid (6.10.2p1): cannot find the header `nowhere.h`; help: name its folder with `-I`
//// include with no name
#include nowhere
//! 10: invalid (6.10.2): expected `"file"` or `<file>`
//// unclosed conditional
#if 1
//! 2: invalid (6.10p1): `#if` is never closed with `#endif`
int x;
//// endif alone
#endif
//! 2: invalid (6.10p1): `#endif` has no `#if` before it
//// two elses
#if 1
#else
#else
//! 2: invalid (6.10p1): `#else` comes after `#else`
#endif
//// tokens after endif
#if 1
#endif FOO
//! 8: invalid (6.10p1): unexpected `FOO` after `#endif`; help: remove it, or make it a comment
//// empty condition
#if
//! 4: invalid (6.10.1p1): expected a value in the condition, found the end of the line
#endif
//// floating condition
#if 1.5
//! 5: invalid (6.10.1p1): a condition can only hold integers, and `1.5` is none
#endif
//// division by zero in a condition
#if 1 / 0
//! 7: invalid (6.6p4): division by zero in the condition
#endif
//// overflow in a condition
#if 9223372036854775807 + 1
//! 25: invalid (6.6p4): integer overflow in the condition
#endif
//// different redefinition
#define A 1
#define A 2
//! 9: invalid (6.10.3p2): the macro `A` is redefined with a different body or parameters; help: put `#undef A` before it
//// redefinition that differs in spacing
#define A (1-1)
#define A (1 - 1)
//! 9: invalid (6.10.3p2): the macro `A` is redefined with a different body or parameters; help: put `#undef A` before it
//// repeated parameter
#define F(a, a) a
//! 14: invalid (6.10.3p6): the macro has two parameters named `a`
//// hash before no parameter
#define F(a) #b
//! 14: invalid (6.10.3.2p1): `#` must be followed by a parameter of the macro
//// paste at the end
#define F(a) a ##
//! 16: invalid (6.10.3.3p1): `##` cannot stand at either end of a macro's body
//// variable arguments outside a variadic macro
#define F(a) __VA_ARGS__
//! 14: invalid (6.10.3p5): `__VA_ARGS__` can only stand in the body of a macro that takes `...`
//// too few arguments
#define F(a, b) a
int x = F(1);
//! 9: invalid (6.10.3p4): the macro `F` takes 2 arguments, but is given 1
//// too many arguments
#define F(a) a
int x = F(1, 2);
//! 9: invalid (6.10.3p4): the macro `F` takes 1 argument, but is given 2
//// unclosed arguments
#define F(a) a
int x = F(1;
//! 9: invalid (6.10.3p4): the arguments of the macro `F` are never closed with `)`
//// line with no number
#line x
//! 7: invalid (6.10.4): `#line` needs a line number in decimal digits
//// macro name that is no identifier
#define 1 2
//! 9: invalid (6.10p1): the macro name `1` is not an identifier
//// pragma operator with no string
_Pragma(once)
//! 1: invalid (6.10.9p1): `_Pragma` needs a string literal in parentheses
