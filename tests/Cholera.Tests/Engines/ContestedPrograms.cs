using FsCheck;
using FsCheck.Fluent;

namespace Cholera.Tests.Engines;

/// <summary>
/// Programs whose operands get in each other's way: through aliases, the heap, output, exits, jumps, loops and faults. They need no
/// headers, which would take most of a case's time.
/// </summary>
internal static class ContestedPrograms
{
    private const string Prelude = """
        int putchar(int); void exit(int); void abort(void); void *malloc(unsigned long); void free(void *); int rand(void);
        void longjmp(long *, int); int printf(const char *, ...);
        int x = 1, y, a[3] = {0, 1, 2}, *p = &x, *heap;
        volatile int v;
        int count = 2147483645;
        struct s { int f; unsigned b : 3, c : 4; char d[2]; } s = {1, 2, 3, {4, 5}};
        long buffer[32];
        int get(void) { return x; }
        int bump(void) { return ++x; }
        int put(int *to, int n) { *to = n; return 1; }
        int tally(int n) { count++; return n; }
        int sum = 2147483644, seen[2]; unsigned product = 3;
        int gather(int n) { sum += n; seen[n & 1] |= n; product *= n | 1; return 1; }
        int spill(int n) { sum -= n; seen[1] ^= 2; return 1; }
        int own(int *restrict to, int n) { *to += 1; return n & 1 ? get() + bump() : a[1]; }
        int id(int n) { return n; }
        int pair(int m, int n) { return 3 * m + n; }
        int say(int n) { putchar('a' + (n & 7)); return n; }
        int quit(int n) { if (n & 1) exit(n); return 0; }
        int fail(int n) { if (n == 2) abort(); return n; }
        int spin(int n) { while (n == 1) y = !y; return 0; }
        int leap(int n) { if (n & 1) longjmp(buffer, 1); return 2; }
        int drop(void) { free(heap); return 0; }
        int renew(void) { heap = malloc(sizeof *heap); *heap = 1; return 0; }
        int down(int n) { return n <= 0 || n > 2 ? y++ & 1 : down(n - 1) + down(n - 2); }
        int local(int n) { int t[2] = {n, x}; return put(t, 2) + t[y & 1]; }
        int lazy(int n) { if (n) return 1; }
        struct s copy(int n) { struct s t = s; t.f = n; return t; }
        int (*indirect)(void) = bump, (*choice[])(int) = {id, say, quit, lazy};
        struct s others[2], *ps = &s;

        """;

    /// <summary>Each `@` stands for an expression and each `#` for an lvalue. A form that is written twice is twice as likely.</summary>
    private static readonly string[] Places =
    [
        "x", "x", "y", "i", "i", "j", "k", "*p", "*q", "a[1]", "a[i & 1]", "a[(@) & 1]", "a[@]", "s.f", "s.b", "s.c", "s.d[1]", "*heap",
        "*held", "v", "small",
    ];

    private static readonly string[] Leaves = ["0", "1", "2", "#", "#", "#", "#", "get()", "bump()", "indirect()", "#++", "--#"];

    private static readonly string[] Rare =
    [
        "unset", "(count & 1)", "drop()", "renew()", "2147483647", "(held + 1 != 0)", "(rand() & 1)", "((long)&k < (long)&small)",
        "(p = &y, 1)", "(q = a + 1, 0)", "(others[i & 1] = *ps, 1)", "(*ps = others[1]).f", "choice[(i + j) & 3](k)",
    ];

    private static readonly string[] Operators =
    [
        "(@ + @)", "(@ + @)", "(@ - @)", "(@ * @)", "(@ < @)", "(@ ^ @)", "(@ / @)", "(@ << @)", "-(@)", "!@", "(@ && @)", "(@ || @)",
        "(@, @)", "(@ ? @ : @)", "(gather(@) + gather(2 - @))", "(gather(2) + gather(-(@)) + gather(2))", "spill(@)",
        "own(p, @)", "own(a, @)",
        "(# = @)", "(# = @)", "(# += @)", "(# *= @)", "id(@)", "tally(@)", "tally(@)", "pair(@, @)", "say(@)", "say(@)", "put(p, @)",
        "put(q, @)", "put(&a[1], @)", "putchar(48 + (@ & 7))",
        "quit(@)", "fail(@)", "spin(@)", "leap(@)", "down(@)", "local(@)", "lazy(@)", "copy(@).f", "((int[]){@, @})[1]",
        "({ int t = @; t; })", "(int)(@ * 0.5)",
    ];

    private static readonly string[] Statements =
    [
        "r += @;", "r += @;", "r = @;", "@;", "@;", "if (@) r++; else @;", "for (int n = 0; n < 2; n++) r += @;",
        "{ int t[2] = {@, @}; r += t[0] - t[1]; }",
        "for (int n = 0; n < 2 && @; n++) { int t = n; if (@) continue; r += t; }",
        "switch (@) { int t; case 0: t = 1; case 1: r += t; break; default: r--; }",
        "if (@) goto end;", "if (r & 1) return @;",
    ];

    public static Gen<string> Programs =>
        from count in Gen.Choose(1, 2)
        from statements in Fill(Gen.Elements(Statements), 4 - count).ArrayOf(count)
        select Prelude + $$"""
            int main(void) {
              int i = 0, j = 1, k = 2, r = 0, unset, *q = &k;
              signed char small = 3;
              renew();
              int *held = heap;
              if (__builtin_setjmp(buffer)) return x + 2 * y + a[1] + k;
              {{string.Join("\n  ", statements)}}
            end:
              printf("%d %d %d %d %d %d %d", r, i, j, k, x, y, a[1]);
              return s.f + s.b + small + sum % 16 + seen[1] + product;
            }
            """;

    private static Gen<string> Expression(int depth) =>
        depth <= 0
            ? Gen.Frequency((12, Fill(Gen.Elements(Leaves), depth)), (1, Gen.Elements(Rare)))
            : Gen.Frequency((5, Fill(Gen.Elements(Operators), depth - 1)), (1, Gen.Constant(0).SelectMany(Expression)));

    private static Gen<string> Fill(Gen<string> forms, int depth) => forms.SelectMany(form =>
        form.Select(letter => letter switch
        {
            '@' => Expression(depth),
            '#' => Fill(Gen.Elements(Places), depth - 1).Select(place => place[0] == '*' ? $"({place})" : place),
            _ => Gen.Constant(letter.ToString()),
        }).Aggregate((before, next) => before.SelectMany(_ => next, (left, right) => left + right)));
}
