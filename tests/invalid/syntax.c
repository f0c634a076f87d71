//// missing semicolon
int f(void) {
  int x = 1
//! 12: invalid: expected `;` after the declaration
  return x;
}
//// missing parenthesis
int f(int x) { return (x + 1; }
//! 29: invalid: expected `)`, found `;`
//// missing brace
int f(void) {
  return 1;
int g(void) { return 2; }
//! 5: invalid: expected `}` before this function definition
//// extra brace
int f(void) { return 1; } }
//! 27: invalid: this `}` closes nothing
//// missing operand
int x = 1 + ;
//! 13: invalid: expected an expression, found `;`
//// else alone
void f(void) { else ; }
//! 16: invalid: this `else` has no `if` before it
//// unknown type
size_t n;
//! 1: invalid: unknown type name `size_t`; help: include `<stddef.h>`
//// tag without its keyword
struct point { int x; };
point p;
//! 1: invalid: unknown type name `point`; help: write `struct point`
//// keyword as a name
int while;
//! 5: invalid: expected a name to declare, found the keyword `while`
//// declaration after a label
void f(void) { a: int x; }
//! 17: invalid (6.8.1p1): before C23, a label must be followed by a statement; help: put `;` after the label
//// label at the end of a block
void f(void) { a: }
//! 17: invalid (6.8.1p1): before C23, a label must be followed by a statement; help: put `;` after the label
//// declaration as a substatement
void f(int c) { if (c) int x; }
//! 24: invalid (6.8p1): a declaration cannot stand here, only a statement; help: put braces around it
//// sizeof a bare type
int n = sizeof int;
//! 16: invalid (6.5.3p1): a type after `sizeof` must be in parentheses
//// statement at file scope
return 0;
//! 1: invalid: expected a declaration or a function definition, found `return`
//// ellipsis alone
int f(...);
//! 7: invalid (6.7.6p1): a named parameter must come before `...`
//// trailing comma in a call
int f(int); int g(void) { return f(1,); }
//! 38: invalid: expected an expression, found `)`
//// empty enumeration
enum e {};
//! 9: invalid: expected an enumerator, found `}`
//// empty initialiser
int a[2] = {};
//! 12: invalid (6.7.9p1): before C23, an initialiser cannot be empty; help: write `{0}`
//// storage class in a member
struct s { static int x; };
//! 12: invalid (6.7.2.1p1): a member cannot have a storage class or a function specifier
//// C++ header
#include <iostream>
//! 10: invalid: this is C++ source, not C: `<iostream>` is a C++ header
//// C++ class
class point { int x; };
//! 1: invalid: this is C++ source, not C: it uses `class`
//// semicolon after a function
void f(void) {};
//! 16: invalid (6.9p1): this `;` ends no declaration; help: remove it
//// semicolon among members
struct s { int m;; };
//! 18: invalid (6.7.2.1p1): this `;` ends no declaration; help: remove it
//// static assertion with no message
_Static_assert(1);
//! 1: invalid (6.7.10p1): before C23, a static assertion needs a message; help: add `, "…"` after the condition
//// missing semicolon after a structure
struct s { int m; }
//! 20: invalid: expected `;` after the structure or union
int f(void);
