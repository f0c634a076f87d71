using Cholera.Diagnostics;

namespace Cholera.Tests.FrontEnd;

public sealed class LimitTests
{
    [Theory]
    [InlineData("int x = ", "(", "1", ")", ";")]
    [InlineData("int x = ", "- ", "1", "", ";")]
    [InlineData("int x = ", "{", "1", "}", ";")]
    [InlineData("int ", "*", "x", "", ";")]
    [InlineData("int x", "[1]", "", "", ";")]
    [InlineData("void f(void) ", "{", "", "}", "")]
    [InlineData("", "struct { ", "int m;", "} m;", "")]
    [InlineData("", "__extension__ ", "int x;", "", "")]
    [InlineData("#if ", "(", "1", ")", "\n#endif")]
    public void DeepNestingIsRefusedByName(string start, string opener, string middle, string closer, string end) =>
        AssertLimit("nesting limit", start + Repeat(100_000, _ => opener) + middle + Repeat(100_000, _ => closer) + end);

    [Fact]
    public void AMacroThatDoublesIsRefused() =>
        AssertLimit("macro expansion limit", "#define M0 1 +\n" + Repeat(40, n => $"#define M{n + 1} M{n} M{n}\n") + "int x = M40 1;");

    [Fact]
    public void AFileThatIncludesItselfIsRefused() =>
        AssertLimit("include depth limit", "#include \"a.c\"", Front.With(("a.c", "#include \"a.c\"")));

    [Theory]
    [InlineData("char a[1L << 40];")]
    [InlineData("void f(void) { char a[1L << 40]; }")]
    [InlineData("char a[] = {[1L << 40] = 1};")]
    public void AHugeObjectIsRefused(string text) => AssertLimit("object size limit", text);

    [Fact]
    public void ATypeThatDoublesIsRefused() =>
        AssertLimit(
            "type size limit", "typedef int t0;" + Repeat(60, n => $"typedef void (*t{n + 1})(t{n}, t{n});") + "t60 x; int *y = &x;");

    [Fact]
    public void RangesThatMultiplyAreRefused() =>
        AssertLimit("ranges", "char a[40000][40000] = {[0 ... 39999][0 ... 39999] = 1};");

    [Fact]
    public void AStructureThatDoublesInTwoFilesIsChecked()
    {
        string types = "struct s0 { int m; };" + Repeat(60, n => $"struct s{n + 1} {{ struct s{n} *a, *b; }};") + "extern struct s60 x;";
        Assert.Empty(Front.Problems([new SourceFile("a.c", types), new SourceFile("b.c", types + "int main(void) {}")]));
    }

    [Fact]
    public void ALongSumIsChecked() => Assert.Empty(Front.Problems($"int x; int main(void) {{ return x{Repeat(10_000, _ => " + x")}; }}"));

    [Fact]
    public void ALongSwitchIsChecked() =>
        Assert.Empty(Front.Problems($"int main(void) {{ switch (1) {{ {Repeat(10_000, n => $"case {n}: return {n};")} }} }}"));

    [Fact]
    public void ALongChainOfElseIfIsChecked() =>
        Assert.Empty(Front.Problems($"int x; int main(void) {{ {Repeat(10_000, n => $"if (x == {n}) return 1; else ")} return 0; }}"));

    [Fact]
    public void ALongFileIsChecked() => Assert.Empty(Front.Problems($"int x; int main(void) {{\n{Repeat(100_000, _ => "x++;\n")}}}"));

    private static string Repeat(int count, Func<int, string> part) => string.Concat(Enumerable.Range(0, count).Select(part));

    private static void AssertLimit(string name, string text, Typing.TranslationOptions? options = null)
    {
        Problem problem = Assert.Single(Front.Problems(text, options));
        Assert.Equal(ProblemKind.Limit, problem.Kind);
        Assert.Contains(name, problem.Message, StringComparison.Ordinal);
    }
}
