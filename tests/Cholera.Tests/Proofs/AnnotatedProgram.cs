namespace Cholera.Tests.Proofs;

/// <summary>
/// A random function with a contract, and a <c>main</c> that calls it on every input that its precondition allows. Each annotation
/// is also an <c>assert</c> when <c>RUN</c> is defined, so the explorer judges it without any part of the verifier.
/// </summary>
internal sealed class AnnotatedProgram(Random random)
{
    private int loops;

    public string Text()
    {
        string body = string.Concat(Enumerable.Range(0, random.Next(1, 4)).Select(_ => Statement(2, isInLoop: false)));
        string promise = Claim("r", "*p", "g");
        return $$"""
            #include <assert.h>
            #ifdef RUN
            #define CLAIM(condition) assert(condition)
            #else
            #define CLAIM(condition)
            #endif
            int g;
            //@ requires g < 100; assigns g; ensures g == \old(g) + 1 && \result == g;
            int tick(void) { return ++g; }
            /*@ requires -1 <= x <= 2 && 0 <= y <= 1 && g == 0 && \valid(p) && \valid(q) && 0 <= *p <= 1 && 0 <= *q <= 1;
                ensures \let r = \result; {{promise}}; */
            int f(int x, int y, int *p, int *q) {
                int a[3] = { 1, x }, u;
                unsigned char c = 255;
                {{body}}
                return {{Expression(1)}};
            }
            #ifdef RUN
            int main(void) {
                for (int n = 0; n < 96; n++) {
                    int one = n & 1, other = n >> 1 & 1, *p = &one, *q = n / 32 == 0 ? &other : n / 32 == 1 ? p : &g;
                    g = 0;
                    int r = f((n >> 2 & 3) - 1, n >> 4 & 1, p, q);
                    assert({{promise}});
                }
            }
            #endif
            """;
    }

    private string Pick(params string[] choices) => choices[random.Next(choices.Length)];

    private string Place() =>
        random.Next(12) == 0 ? Pick("u", "a[x]", "p[y]", "a[x + 1]") : Pick("x", "y", "g", "*p", "*q", "a[1]", "a[y & 1]", "c");

    private string Claim(params string[] terms) =>
        Pick($"{Pick(terms)} <= {Pick("1", "2", "3", "300", "9000")}", $"{Pick(terms)} >= {Pick("0", "-1", "-300", "-9000")}",
            $"{Pick(terms)} != {Pick("2", "3", "7")}");

    private string Expression(int depth) => random.Next(depth == 0 ? 3 : 12) switch
    {
        0 => Pick("0", "1", "2", "3", "-1", "1", "2", "2147483647"),
        1 or 2 => Place(),
        3 or 4 or 5 => $"({Expression(depth - 1)} {Pick("+", "-", "+", "-", "*", "<", "==", "&&", "||", ",")} {Expression(depth - 1)})",
        6 => $"({Expression(depth - 1)} {Pick("/", "%", "<<", ">>", "&", "|", "^")} {Pick("1", "2", "3", "y", "x")})",
        7 => $"({Expression(depth - 1)} ? {Expression(depth - 1)} : {Expression(depth - 1)})",
        8 => $"({Place()} {Pick("=", "+=", "-=")} {Expression(depth - 1)})",
        9 => $"({Place()}){Pick("++", "--")}",
        10 => "tick()",
        _ => $"{Pick("-", "!", "~")}({Expression(depth - 1)})",
    };

    private string Statement(int depth, bool isInLoop)
    {
        switch (random.Next(depth == 0 ? 4 : 7))
        {
            case 0 or 1:
                return $"{Place()} = {Expression(random.Next(3))};\n";
            case 2:
                string claim = Claim("x", "y", "g", "*q", "a[1]", "c");
                return $"{{ /*@ assert {claim}; */ CLAIM({claim}); }}\n";
            case 3:
                return $"if ({Expression(1)}) {(isInLoop ? Pick("break;", "continue;", "return 1;") : "return y;")}\n";
            case 4 or 5:
                return $"if ({Expression(1)}) {{ {Statement(depth - 1, isInLoop)} }} else {{ {Statement(depth - 1, isInLoop)} }}\n";
            default:
                (string counter, string invariant) = ($"i{loops++}", Claim("x", "y", "g", "*p"));
                string frame = Pick("", $"loop assigns {counter}, x, a[0..2], c;", $"loop assigns {counter}, y, g, *p, *q;");
                return $"/*@ loop invariant 0 <= {counter} <= 2 && {invariant}; {frame} */\n"
                    + $"for (int {counter} = 0; {counter}++ < 2;) "
                    + $"{{ CLAIM({invariant}); {Statement(depth - 1, true)} {Statement(0, true)} }}\n";
        }
    }
}
