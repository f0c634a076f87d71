using System.Text.Json;

namespace Cholera.Tests.Proofs;

public class VerifyTests
{
    [Theory]
    [InlineData("#include <assert.h>\n#include <limits.h>\n//@ requires 0 < x < INT_MAX;\n"
        + "void f(int x) { assert(x + 1 > 1); /*@ assert (x != 0); */ }")]
    [InlineData("#define N 1\n//@ ensures \\result == N;\n#undef N\n#define N 2\nint f(void) { return 1; }")]
    [InlineData("//@ ensures \\result == y;\nint f(int y);\nint f(int z) { return z; }")]
    [InlineData("//@ ensures \\result == x;\nint f(int x) { int y = x; x = 0; { int x = 5; /*@ assert x == 5; */ } return y; }")]
    [InlineData("//@ ensures \\result == -1 && -7 / 2 == -3;\nint f(void) { int a = -7; return a % 2; }")]
    [InlineData("//@ ensures \\result == (x + 1) % 256;\nunsigned char f(unsigned char x) { return ++x; }")]
    [InlineData("//@ requires n < 32; ensures \\result <= x;\nunsigned f(unsigned x, unsigned n) { return (x >> n) & x; }")]
    [InlineData("void f(int x, int y) { x ^= y; y ^= x; x ^= y; /*@ assert x == \\at(y, Pre) && y == \\at(x, Pre); */ }")]
    [InlineData("//@ requires \\valid(p); assigns *p; ensures *p == 3;\nvoid get(int *p) { *p = 3; }\n"
        + "int f(void) { int r; get(&r); return 6 / r; }")]
    [InlineData("int f(void) { int a[9];\n//@ loop invariant 0 <= i <= 9 && \\forall integer k; 0 <= k < i ==> a[k] == 1;\n"
        + "for (int i = 0; i < 9; i++) a[i] = 1;\nreturn 1 / a[4]; }")]
    [InlineData("enum e { A, B };\n//@ ensures x == B ==> \\result == 3;\n"
        + "int f(enum e x) { int r = 0; switch (x) { case B: r++; case A: r += 2; break; default: goto out; } out: return r; }")]
    [InlineData("/*@ logic integer t(integer n) = n <= 0 ? 0 : n + t(n - 1); */\n//@ requires 0 <= n < 99; assigns \\nothing;"
        + " ensures \\result == t(n) && 0 <= \\result <= 99 * n;\nint f(int n) { return n ? n + f(n - 1) : 0; }")]
    [InlineData("static const int t[] = { 2, 4 };\nstatic int add(int a, int b) { return a + b; }\n"
        + "//@ ensures \\result == 6;\nint f(void) { return add(t[0], t[1]); }")]
    [InlineData("struct n { int v; struct n *next; };\n//@ requires \\valid(p) && (p->next == \\null || \\valid(p->next));"
        + " assigns \\nothing;\n"
        + "int f(struct n *p) { return p->next ? p->next->v : p->v; }")]
    [InlineData("//@ requires n > 0 && \\valid(a + (0..n-1)); assigns a[0..n-1]; ensures \\forall integer k; 0 <= k < n ==> a[k] == 0;\n"
        + "void f(int *a, int n) {\n//@ loop invariant a <= p <= a + n && \\forall integer k; 0 <= k < p - a ==> a[k] == 0;\n"
        + "for (int *p = a; p < a + n; p++) *p = 0; }")]
    public void Proves(string source) => Z3.Expect(0, "proved: `f`", source);

    [Theory]
    [InlineData("int f(int x, int y) { return y ? x / y : 0; }", "does not fit")]
    [InlineData("int f(int x) { return 1 % x; }", "divides by zero")]
    [InlineData("unsigned f(unsigned x, unsigned n) { return n <= 32 ? x << n : 0; }", "a shift by 32")]
    [InlineData("int f(void) { int *p; { p = (int[]){ 1 }; } return *p; }", "lifetime has ended")]
    [InlineData("int f(int *p) { return *p; }", "undefined: ")]
    [InlineData("int f(int c) { int x; if (c) x = 1; return x; }", "before it is given a value")]
    [InlineData("int f(int i) { int a[2]; a[0] = 1; return i == 0 || i == 1 ? a[i] > 0 : 0; }", "uninitialised")]
    [InlineData("int f(int c) { if (c) return 1; }", "returns a value")]
    [InlineData("void f(unsigned i) { i = i++; }", "modified twice")]
    [InlineData("struct s { int a[2], b; };\n//@ requires \\valid(p) && 0 <= i <= 2;\nint f(struct s *p, int i) { return p->a[i]; }",
        "index 2")]
    [InlineData("int f(void) { int *p; { int x = 1; p = &x; } return *p; }", "lifetime has ended")]
    [InlineData("//@ requires \\valid(p) && \\valid(q);\nint f(int *p, int *q) { return p < q; }", "compared")]
    [InlineData("//@ requires \\valid_read(p);\nvoid f(int *p) { *p = 1; }", "const")]
    [InlineData("int g;\n//@ assigns \\nothing;\nvoid f(void) { g = 1; }", "only what `assigns` lists")]
    [InlineData("int g;\n//@ requires \\valid(p); ensures *p == 1;\nvoid f(int *p) { *p = 1; g = 2; }", "the postcondition")]
    [InlineData("//@ requires \\valid(p) && \\valid(c); ensures *p == 1;\nvoid f(int *p, char *c) { *p = 1; *c = 7; }",
        "the postcondition")]
    [InlineData("//@ requires \\valid(p); assigns \\nothing;\nint get(int *p) { return *p > 0; }\nint f(void) { int r; return get(&r); }",
        "uninitialised")]
    [InlineData("//@ assigns \\nothing; ensures x != 0;\nint wait(int x) { while (!x) ; return 0; }\n"
        + "int f(int x) { return wait(x) + 1 / x; }", "by zero")]
    [InlineData("void f(void) { int s = 0;\n//@ loop invariant 0 <= i <= 2; loop assigns i;\nfor (int i = 0; i < 2; i++) s = 1; }",
        "leaves `s` alone")]
    public void Refutes(string source, string message) => Z3.Expect(1, message, source);

    [Theory]
    [InlineData("double f(double x) { return x; }", "floating point is outside")]
    [InlineData("#include <stdlib.h>\nvoid f(void) { free(0); }", "the library function `free` is outside")]
    [InlineData("union u { int a; char b; }; int f(union u *p) { return p->a; }", "a union is outside")]
    [InlineData("void f(int n) { again: if (n) goto again; }", "a jump backwards")]
    [InlineData("int f(long *p) { return *(int *)p; }", "a conversion from")]
    [InlineData("void f(void) { /*@ ghost int x; */ }", "`ghost` is outside")]
    [InlineData("/*@ logic integer up(integer n) = up(n) + 1; */\n//@ ensures up(0) == 5;\nvoid f(void) { }", "not shown to end")]
    [InlineData("/*@ axiomatic A { axiom no: 0 == 1; } */\n//@ ensures \\false;\nvoid f(void) { }", "contradict")]
    [InlineData("//@ lemma no: \\forall integer n; n > 0;\nvoid f(void) { }", "cannot prove the lemma")]
    [InlineData("//@ ensures \\result == 0;\nint f(void) { int i = 3; while (i > 0) i--; return i; }",
        "cannot prove that the postcondition")]
    [InlineData("int f(void) { int a[2] = { 0, 0 };\n//@ loop invariant 0 <= i <= 2; loop assigns i, a[0];\n"
        + "for (int i = 0; i < 2; i++) a[i] = 1;\nreturn 0; }", "only what `loop assigns` lists")]
    [InlineData("int *g;\n//@ assigns g; ensures g == p;\nvoid keep(int *p);\nvoid f(void) { int x = 0; keep(&x); }",
        "outlives its object")]
    [InlineData("int x;", "nothing is proved")]
    public void SaysWhyItCannotTell(string source, string message) => Z3.Expect(4, message, source);

    [Theory]
    [InlineData("//@ requires x > ;\nvoid f(int x) { }", "input.c:1:18")]
    [InlineData("/*@ requires x > 0\n    ensures x; */\nvoid f(int x) { }", "input.c:2:5")]
    [InlineData("//@ ensure 1;\nvoid f(void) { }", "`ensure` is not a clause")]
    [InlineData("//@ requires y > 0;\nvoid f(int x) { }", "`y` is not declared")]
    [InlineData("//@ requires \\valid(x);\nvoid f(int x) { }", "`x` is not a pointer")]
    [InlineData("//@ requires \\result;\nint f(void) { return 0; }", "only in `ensures`")]
    [InlineData("void f(int x) { /*@ loop invariant x; */ x = 1; }", "just before a loop")]
    [InlineData("void f(int x) { x = /*@ assert x; */ 1; }", "cannot stand here")]
    [InlineData("//@ ensures 0;\nint x;", "one function")]
    [InlineData("int f(void) { return g(); }", "not declared")]
    public void LocatesWhatIsInvalid(string source, string message) => Z3.Expect(2, message, source);

    [Fact]
    public void SaysHowToInstallASolver()
    {
        (int status, string output) = Scratch.Command("verify", "void f(void) { }", "--solver", "no-such-solver");

        Assert.Equal(4, status);
        Assert.Contains("apt-get install z3", output, StringComparison.Ordinal);
    }

    [Fact]
    public void JsonHasTheInputsAndTheAssumptions()
    {
        const string source =
            "//@ assigns \\nothing;\nint g(void);\nint f(int x) { return 1 / (x / 2 - 3) + 1 / (x - 6); }\nint h(void) { return g(); }";

        var report = JsonElement.Parse(Z3.Verify(source, "--format", "json").Output);

        Assert.Equal("refuted", report.GetProperty("verdict").GetString());
        Assert.Equal("division-by-zero", report.GetProperty("results")[0].GetProperty("diagnostics")[0].GetProperty("kind").GetString());
        Assert.StartsWith("x = ", report.GetProperty("results")[0].GetProperty("inputs")[0].GetString(), StringComparison.Ordinal);
        Assert.Equal("`g` meets its contract", report.GetProperty("assumed")[0].GetString());
    }
}
