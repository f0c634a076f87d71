using System.Text.Json;
using Cholera.Cli;

namespace Cholera.Tests;

public sealed class CompareTests
{
    [Theory]
    [InlineData("x + y", "The four semantics agree")]
    [InlineData("i = i++", "c17 and norrish find two accesses")]
    [InlineData("int a[2]; a[a[0]] = 1", "norrish finds two accesses", "norrish excuses only")]
    [InlineData("x += (x = 5, 2)", "c17 finds two accesses", "c17 judges two accesses")]
    [InlineData("volatile int v; v + v", "c17 finds two accesses", "c17 counts a volatile read")]
    [InlineData("int *p = malloc(8); p[0] = p[1]; 0", "norrish makes every read")]
    [InlineData("int x = 1; int f(void) { return x *= 3; } x++ + f()", "norrish has an end that c17 lacks")]
    [InlineData("putchar(97) + putchar(98) + putchar(99)", "c17 has 2 ends that asm lacks", "asm has 2 ends that montages lacks")]
    [InlineData("(int[]){putchar(97), putchar(98)}[0]", "c17 has an end that asm lacks")]
    public void TheReasonsFitTheDifference(string snippet, params string[] expected)
    {
        string[] reasons = Strings(Compare(0, "-e", snippet).GetProperty("reasons"));

        Assert.Equal(expected.Length, reasons.Length);
        Assert.All(expected.Zip(reasons), pair => Assert.StartsWith(pair.First, pair.Second));
    }

    [Theory]
    [InlineData("1", "The targets agree")]
    [InlineData("32767 + 1", "The results go with the size of `int`:")]
    [InlineData("sizeof(void *)", "The results go with the size of a pointer:")]
    [InlineData("int x = 1; *(char *)&x", "The results go with the byte order:")]
    [InlineData("sizeof(long) + 10 * sizeof(void *)", "The results go with the size of `long` and the size of a pointer:")]
    [InlineData("_Static_assert(sizeof(int) == 4, \"\"); 1", "The results go with the size of `int`:")]
    public void TargetsArePartedByATrait(string snippet, string expected) =>
        Assert.StartsWith(expected, Strings(Compare(0, "--targets", "-e", snippet).GetProperty("reasons"))[0]);

    [Fact]
    public void TwoSemanticsGiveAValueWhereTwoAreUndefined()
    {
        JsonElement table = Compare(0, "-e", "i = i++");

        Assert.False(table.GetProperty("agree").GetBoolean());
        Assert.Equal(["c17", "norrish"], Under(table, "undefined").Single());
        Assert.Equal(["asm", "montages"], Under(table, "outcomes").Single());
    }

    [Fact]
    public void AStoppedSearchIsNotAgreement()
    {
        JsonElement table = Compare(4, "--max-output", "1", "-e", "puts(\"too long\")");

        Assert.Equal(JsonValueKind.Null, table.GetProperty("agree").ValueKind);
        Assert.Contains("--max-output", Strings(table.GetProperty("reasons")).Single());
    }

    [Fact]
    public void EveryColumnReadsTheWholeInput() =>
        Assert.Contains(
            "yes      yes      yes      yes       value 120", Tool.Run(["compare", "--stdin", "-", "-e", "getchar()"], "x").Output);

    [Theory]
    [InlineData("-e", "1 +")]
    [InlineData("-e", "1", "--semantics", "pmc")]
    [InlineData("-e", "1", "--compilers", "--mount", ".")]
    public void WhatCannotBeComparedIsInvalid(params string[] arguments) =>
        Assert.Equal("invalid", Compare(2, arguments).GetProperty("verdict").GetString());

    [Fact]
    public void TheHelpWarnsOfNativeCode() =>
        Assert.Matches(@"only\s+feature.*\s+natively", Tool.Run("compare", "--help").Output.ReplaceLineEndings(" "));

    [CompilerTheory]
    [InlineData("putchar('a') + putchar('b'); return argc + getchar() + N;", "inside", null)]
    [InlineData("puts(\"lost\"); abort();", "inside", null)]
    [InlineData("#if defined __OPTIMIZE__ + defined __NO_INLINE__\nreturn 1;\n#endif", "outside", null)]
    [InlineData("#if defined __OPTIMIZE__ + defined __NO_INLINE__\n#error refused\n#endif", "failed", "not built")]
    [InlineData("for (;;) ;", "failed", "stopped after 1 s")]
    [InlineData("for (;;) puts(\"again\");", "failed", "stopped after printing")]
    public void ABuildIsMarked(string body, string standing, string? failure)
    {
        using var scratch = new Scratch();
        string file = scratch.Write("a b.c", $"#include <stdio.h>\n#include <stdlib.h>\nint main(int argc, char **argv) {{\n{body}\n}}\n");
        string timeout = failure == "stopped after 1 s" ? "1" : "60";
        string[] flags = ["--format", "json", "--max-output", "1k", "--timeout", timeout, "-DN=3", "--stdin", "-"];

        JsonElement table = JsonElement.Parse(Tool.Run(["compare", "--compilers", file, .. flags, "--", "one"], "x").Output);

        JsonElement[] builds = [.. table.GetProperty("builds").EnumerateArray().Take(2)];
        Assert.Equal(["gcc -O0", "gcc -O2"], builds.Select(build => build.GetProperty("name").GetString()));
        Assert.All(builds, build => Assert.Equal(standing, build.GetProperty("standing").GetString()));
        Assert.All(builds, build => Assert.StartsWith(failure ?? "none", build.GetProperty("failure").GetString() ?? "none"));
        Assert.Equal(failure is null, Under(table, "outcomes").Any(names => names.Contains("gcc -O2")));
    }

    [CompilerTheory]
    [InlineData("unsigned long u = -1; int a[2][2]; int f(int n) { return -n; } a[1][0] = f(x); (u--) /* last */;")]
    [InlineData("x = putchar('a') - putchar('b'), exit(3)")]
    public void AnExpressionIsBuiltWithItsVariables(string snippet) => Assert.All(
        Compare(0, "--compilers", "-e", snippet).GetProperty("builds").EnumerateArray().Take(2),
        build => Assert.Equal(("inside", null), (build.GetProperty("standing").GetString(), build.GetProperty("failure").GetString())));

    private static JsonElement Compare(int expected, params string[] arguments)
    {
        (int status, string output, _) = Tool.Run(["compare", "--format", "json", .. arguments]);
        Assert.Equal(expected, status);
        return JsonElement.Parse(output);
    }

    private static string[] Strings(JsonElement array) => [.. array.EnumerateArray().Select(item => item.GetString()!)];

    private static IEnumerable<string[]> Under(JsonElement table, string key) =>
        table.GetProperty(key).EnumerateArray().Select(row => Strings(row.GetProperty("under")));

    private sealed class CompilerTheoryAttribute : TheoryAttribute
    {
        public CompilerTheoryAttribute() =>
            Skip = OperatingSystem.IsLinux() && ChildProcess.Find("gcc") is not null ? null : "needs gcc on Linux";
    }
}
