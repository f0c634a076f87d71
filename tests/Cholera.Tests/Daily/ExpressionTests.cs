using System.Text.Json.Nodes;

namespace Cholera.Tests.Daily;

/// <summary>Expressions as a reader pastes them, with no declarations.</summary>
public class ExpressionTests
{
    [Theory]
    [InlineData("i = i++", Verdict.Undefined, null)]
    [InlineData("i++ + i", Verdict.Undefined, null)]
    [InlineData("i = i++ + 4", Verdict.Undefined, null)]
    [InlineData("a[i] = i++", Verdict.Undefined, null)]
    [InlineData("f(i++, i++)", Verdict.Undefined, null)]
    [InlineData("s->top = s->top++", Verdict.Undefined, null)]
    [InlineData("i = i + 1", Verdict.Defined, null)]
    [InlineData("i++, i++", Verdict.Defined, null)]
    [InlineData("*p = i++", Verdict.Defined, null)]
    [InlineData("a[i] = a[i + 1]++", Verdict.Defined, null)]
    [InlineData("f() && g()", Verdict.Defined, null)]
    [InlineData("f() + g()", Verdict.Unspecified, null)]
    [InlineData("pop(&s) - pop(&s)", Verdict.Unspecified, null)]
    [InlineData("y || (x = x++)", Verdict.Undefined, "`y` is 0")]
    [InlineData("y && (x = x++)", Verdict.Undefined, "`y` is not 0")]
    [InlineData("a[i] = a[j]++", Verdict.Undefined, "`i == j`")]
    [InlineData("a[i] = a[j + 1]++", Verdict.Undefined, "`i == j + 1`")]
    [InlineData("a[i] = a[5]++", Verdict.Undefined, "`i` is 5")]
    [InlineData("n > 100 && k == 3 && x++ + x", Verdict.Undefined, "`n > 100` and `k` is 3")]
    [InlineData("i < j ? x++ + x : 0", Verdict.Undefined, "`i < j`")]
    [InlineData("p ? *p : i++ + i", Verdict.Undefined, "`p` is null")]
    [InlineData("s.done || p->on || (x = x++)", Verdict.Undefined, "`s.done` is 0 and `p->on` is 0")]
    [InlineData("f() || (x = x++)", Verdict.Undefined, "`f()` is 0")]
    [InlineData("t = y; if (!t) x = x++;", Verdict.Undefined, "`y` is 0")]
    [InlineData("switch (c) { case 7: x = x++; }", Verdict.Undefined, "`c` is 7")]
    [InlineData("(k & 16) && i++ + i", Verdict.Undefined, "`k` is 16, for example")]
    [InlineData("y ? 0 : f() + g()", Verdict.Unspecified, "`y` is 0")]
    public void TheVerdictSaysWhen(string text, Verdict verdict, string? when)
    {
        Report report = Check(text);
        Assert.Equal((verdict, when), (report.Verdict, report.When));
        Assert.Contains(when ?? "", report.ToText(), StringComparison.Ordinal);

        // The declarations that are shown are C, and give the same answer on their own.
        Report replayed = Check($"{string.Join('\n', report.Assumed)}\n{text}");
        Assert.Empty(replayed.Assumed);
        Assert.Equal(verdict, replayed.Verdict);
    }

    [Fact]
    public void IntegerOutcomesAreInNumericalOrder()
    {
        const string orders = "int n = 0; int a[3] = {n = n * 3 - 4, n = n * 2 + 5, n = -n};";
        int[] values = [.. Check($"{orders} n").Outcomes.Select(outcome => int.Parse(outcome.Value!, provider: null))];

        Assert.Equal([-19, -11, -3, 3, 11, 13], values.Distinct());
    }

    [Theory]
    [InlineData("m[i][j] + 1", "int m[4][8] = ")]
    [InlineData("**p", "int **p = &p_target;")]
    [InlineData("*(i * 1 + p)", "int *p = p_array;")]
    [InlineData("p[-1], *--p", "int *p = p_array + ")]
    [InlineData("2[a]", "int a[8] = ")]
    [InlineData("a[1000]", "int a[1004] = ")]
    [InlineData("s.in.x + v[k].w", "struct v_type v[4] = ")]
    [InlineData("while (p) p = p->next;", "struct p_type { struct p_type *next; };")]
    [InlineData("while (p < end) *p++ = 0;", "int *end = p_array + 2;")]
    [InlineData("while (*d++ = *s++);", "int *s = s_array;")]
    [InlineData("strlen(s) + isdigit(c)", "char *s = s_array;")]
    [InlineData("printf(\"%5.1f %s %ld\", x, s, n)", "double x = 1;")]
    [InlineData("char c = 1; char *p = &c; p = q; *p", "char *q = ")]
    [InlineData("struct node { int n; }; struct node *p = q; p->n", "struct node *q = ")]
    [InlineData("o->ops->read(o, buffer)", "int o_ops_read(")]
    [InlineData("*next() = 1, table[i](2.5)", "int *next(void)")]
    [InlineData("exp++ + sqrt(x)", "int exp = 1;")]
    [InlineData("p = malloc(n * sizeof *p); free(p)", "int *p = ")]
    [InlineData("(uint8_t)x + INT_MAX / 2 + true + (q == NULL)", "int *q = ")]
    [InlineData("fputc(c, out)", "FILE *out = stdout;")]
    [InlineData("x / (i - 1)", "int i = 2;")]
    public void NamesGetTheirTypesFromTheirUse(string text, string declaration)
    {
        Report report = Check(text);
        Assert.True(report.Verdict == Verdict.Defined, report.ToText());
        Assert.Contains(report.Assumed, line => line.StartsWith(declaration, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("*p = i++", "`p` points to `i`")]
    [InlineData("*p = (*q)++", "`p == q`")]
    [InlineData("i = i + 1", "`i + 1` overflows")]
    [InlineData("x / y", "the divisor `y` is 0")]
    [InlineData("a[i]", "the index `i` is outside `a`")]
    [InlineData("1u << n", "the count `n` is negative, or 32 or more")]
    [InlineData("y * y == 144 && x++ + x", "`y * y == 144` is true")]
    [InlineData("memcpy(a, a + i, n)", "`i` is 0: ")]
    [InlineData("y || 1 / 0", "`y` is 0: ")]
    public void WhatOtherValuesBringIsACondition(string text, string condition)
    {
        JsonNode report = JsonNode.Parse(Check(text).ToJson())!;
        Assert.Equal("defined", (string)report["verdict"]!);
        Assert.Single(report["outcomes"]!.AsArray());
        Assert.Contains(
            report["conditions"]!.AsArray(), one =>
                ((string)one!["message"]!).StartsWith($"undefined if {condition}", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("x / 0", Verdict.Undefined)]
    [InlineData("printf(\"%d\", strlen(s))", Verdict.Undefined)]
    [InlineData("strcpy(s, s + 1)", Verdict.Undefined)]
    [InlineData("getchar() - getchar()", Verdict.Unspecified)]
    [InlineData("getc(f) << 8 | getc(f)", Verdict.Unspecified)]
    [InlineData("strtol(\"99999999999999999999\", NULL, 10) % 2 + (errno == ERANGE)", Verdict.Unspecified)]
    [InlineData("x / (y / 1000)", Verdict.Unknown)]
    [InlineData("free(p)", Verdict.Unknown)]
    [InlineData("p = *p", Verdict.Invalid)]
    [InlineData("x.a + x[1]", Verdict.Invalid)]
    [InlineData("while (i) i++;", Verdict.Defined)]
    [InlineData("int main(void) { int i = 0; printf(\"%d\", i++ + i); }", Verdict.Undefined)]
    [InlineData("int i = 5;\u00A0\ni\u00A0=\u00A0++i; // why?\n", Verdict.Undefined)]
    public void AssumedValuesNeverMakeTheVerdict(string text, Verdict verdict) => Assert.Equal(verdict, Check(text).Verdict);

    [Theory]
    [InlineData("i = i++ % 8", "i = (i + 1) % 8;")]
    [InlineData("i = --i;", "i = i - 1;")]
    [InlineData("a[i] = i++", "a[i] = i; i++;")]
    [InlineData("a[++i] = i", "++i; a[i] = i;")]
    [InlineData("f(i++, i++)", "f(i, i + 1); i += 2;")]
    [InlineData("int n = 2;\ns[n++] = s[--n] + s[--n]", "s[n - 2] = s[n - 1] + s[n - 2]; n -= 1;")]
    [InlineData("s->n = s->n++ & 7", "s->n = (s->n + 1) & 7;")]
    [InlineData("a ^= b ^= a ^= b", "a ^= b; b ^= a; a ^= b;")]
    [InlineData("#define SQUARE(v) ((v) * (v))\nn = SQUARE(i++)", "n = SQUARE(i); i++;")]
    public void ARewriteIsOfferedAndIsDefined(string text, string rewrite)
    {
        Assert.Equal($"write `{rewrite}`", Check(text).Undefined[0].Help);
        Assert.Equal(Verdict.Defined, Check(text[..(text.LastIndexOf('\n') + 1)] + rewrite).Verdict);
    }

    [Theory]
    [InlineData("y && i++ + i")]
    [InlineData("f(i++, i, j++, j)")]
    [InlineData("while (a[i] = i++);")]
    public void NoRewriteIsOfferedThatIsNotSafe(string text)
    {
        Report report = Check(text);
        Assert.NotEmpty(report.Undefined);
        Assert.DoesNotContain(report.Undefined, finding => finding.Help!.StartsWith("write", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(1, "when `y` is 0", "y || (x = x++)")]
    [InlineData(1, "\"when\":\"`y` is 0\"", "--format", "json", "y || (x = x++)")]
    [InlineData(1, "modified and read", "--i + i")]
    [InlineData(3, "order:  g(), f()", "f() + g()")]
    [InlineData(2, "typographic dash", "i = i\u2013\u2013")]
    [InlineData(2, "typographic quote", "puts(\u201Ca\u201D)")]
    [InlineData(2, "cannot read `missing.c`", "missing.c")]
    [InlineData(2, "chek", "chek", "a.c")]
    [InlineData(1, "int y = 0;", "trace", "-e", "y || (x = x++)")]
    [InlineData(0, "int y = 0;", "compare", "-e", "y || (x = x++)")]
    [InlineData(0, "value 3", "run", "-e", "f() + g()")]
    public void EveryCommandTakesAnExpression(int status, string expected, params string[] arguments)
    {
        (int actual, string output, string error) = Tool.Run(arguments);
        Assert.Contains(expected, (output + error).Replace("\\u0060", "`", StringComparison.Ordinal), StringComparison.Ordinal);
        Assert.Equal(status, actual);
    }

    [Fact]
    public void AFileNeedsNoCommand()
    {
        string path = Repository.PathOf("examples/ring.c");
        Assert.Equal(Tool.Run("check", path), Tool.Run(path));
    }

    [Fact]
    public void TheStepperStartsFromTheValuesThatShowTheFault()
    {
        Execution state = Execution.Start(Source.FromExpression("a[i] = a[j]++"))[0];
        while (state.Result is null)
        {
            state = state.Successors()[0].Next;
        }

        Assert.Equal(Verdict.Undefined, state.Result.Verdict);
    }

    private static Report Check(string text) => Checker.Check(Source.FromExpression(text));
}
