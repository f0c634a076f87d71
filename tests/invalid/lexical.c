//// unclosed comment
int x; /* never
//! 8: invalid (5.1.1.2p1): this comment is never closed
//// unclosed string
char *s = "abc;
//! 11: invalid (6.4p2): missing the closing `"` on this line
//// empty character constant
int c = '';
//! 9: invalid (6.4.4.4p1): a character constant cannot be empty
//// unknown escape
char *s = "a\qb";
//! 13: invalid (6.4.4.4p1): the escape sequence `\q` is unknown
//// hexadecimal escape with no digits
char *s = "\xg";
//! 12: invalid (6.4.4.4): the escape sequence `\x` has no hexadecimal digits
//// escape out of range
char *s = "\x100";
//! 11: invalid (6.4.4.4p9): an escape here is out of range for `char`
//// octal escape out of range
int c = '\400';
//! 9: invalid (6.4.4.4p9): an escape here is out of range for `char`
//// universal name of a basic character
char *s = "\u0041";
//! 12: invalid (6.4.3p2): the escape sequence `\u0041` is not a valid universal character name
//// mixed prefixes
void *s = u8"a" L"b";
//! 17: invalid (6.4.5p2): string literals with different prefixes cannot be joined
//// bad octal digit
int x = 089;
//! 9: invalid (6.4.4): invalid digit `8` in the octal constant `089`
//// bad suffix
int x = 12lul;
//! 9: invalid (6.4.4): invalid suffix `lul` on the integer constant `12lul`
//// exponent with no digits
double x = 1e+;
//! 12: invalid (6.4.4): no digits in the exponent of `1e+`
//// hexadecimal fraction with no exponent
double x = 0x1.8;
//! 12: invalid (6.4.4): no `p` exponent in the hexadecimal floating constant `0x1.8`
//// number that swallows a sign
int x = 0xe+1;
//! 9: invalid (6.4.4): invalid suffix `+1` on the integer constant `0xe+1`
//// integer too large
long long x = 18446744073709551615;
//! 15: invalid (6.4.4p2): this constant is too large for any type that it may have; help: add the suffix `u`
long long y = 0x10000000000000000;
//! 15: invalid (6.4.4p2): this constant is too large for any type that it may have
//// stray character
int x = 1 @ 2;
//! 11: invalid (6.4p2): stray `@`
//// typographic quote
char *s = “abc”;
//! 11: invalid (6.4p2): `“` is a typographic quote, which C does not have; help: write a plain `"`
//// typographic dash
int x = 2 – 1;
//! 11: invalid (6.4p2): `–` is a typographic dash, which C does not have; help: write a plain `-`, or `--` if it was a decrement
