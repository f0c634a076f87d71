using System.Text.RegularExpressions;
using Cholera.PlusMinus;

namespace Cholera.Tests;

public sealed class PlusMinusTests
{
    public static TheoryData<int> ExampleNumbers => [.. Enumerable.Range(0, WordRun.Examples.Length)];

    [Theory]
    [MemberData(nameof(ExampleNumbers))]
    public void AnExampleDoesWhatItsCommentsSay(int number)
    {
        string example = WordRun.Examples[number];
        Assert.Equal(example[(example.IndexOf("\n// ", StringComparison.Ordinal) + 1)..], WordRun.Describe(example));
    }

    [Fact]
    public void TheExamplesUseExactlyTheRulesInTheTables()
    {
        var derivation = new Derivation(int.MaxValue);
        foreach (string example in WordRun.Examples)
        {
            WordRun.Describe(example, derivation: derivation);
        }

        string rules = WordRun.Specification.Split("## Judgements")[1].Split("## When no rule applies")[0];
        IEnumerable<string> listed = rules.Split('\n').Where(line => line.StartsWith("| `", StringComparison.Ordinal))
            .SelectMany(line => Regex.Matches(line.Split('|')[1], "`(.+?)`")).Select(match => match.Groups[1].Value);
        Assert.Equal(listed.Order(), derivation.Judgements.Select(judgement => judgement.Rule).Distinct().Order());
    }

    [Fact]
    public void EveryFaultHasAnExample() =>
        Assert.All(PlusMinusFaults.All, kind => Assert.Contains($"// undefined: {kind.Name} ", WordRun.Specification));

    [Fact]
    public void PremisesComeBeforeTheirConclusionAndOneDeeper()
    {
        var derivation = new Derivation(7);
        WordRun.Describe("int main() { return 1 - 2; }", derivation: derivation);
        Assert.Equal(
            ["5 CST nil 2", "5 CST nil 1", "4 SUB nil -1", "3 RETURN^Some ret -1", "2 BLOCK^1 ret -1", "1 CALL^n nil -1", "0 PROG nil -1"],
            derivation.Judgements.Select(judgement => $"{judgement.Depth} {judgement.Rule} {judgement.Flag} {judgement.Value}"));
        Assert.Equal(1, derivation.Omitted);
    }

    [Theory]
    [InlineData("int x; int x; int main() {}", "`x` is defined twice at 1:12")]
    [InlineData("int main(int a, int a) {}", "the parameter `a` is declared twice at 1:21")]
    [InlineData("int i; int j = i; int main() {}", "the initialiser of a global variable must be a constant or a string at 1:16")]
    [InlineData("int main() { switch (1) { case 1: continue; } }", "`continue` is not inside a loop at 1:35")]
    [InlineData("int main() { try { return; } }", "`return` cannot leave the body of a `try` at 1:20")]
    [InlineData("int main() { int p; va_start(p); }", "`va_start` needs a function whose parameters end with `...` at 1:21")]
    [InlineData("int main() { main = 1; }", "this is not a variable, `a[i]` or `*p`, so it cannot be assigned at 1:14")]
    [InlineData("int main() { throw _; }", "the wildcard `_` cannot be thrown at 1:20")]
    [InlineData("int main() { float x; }", "expected an expression, found `float`, which ±C does not have at 1:14")]
    [InlineData("int main() { return 1.5; }", "`1.5` is not an integer of 64 bits, the only kind of number in ±C at 1:21")]
    [InlineData("int assert; int main() {}", "`assert` is reserved at 1:5")]
    [InlineData("int f() {}", "the program has no function `main`")]
    public void AStaticErrorIsLocated(string source, string expected) =>
        Assert.Equal($"// invalid: {expected}\n", WordRun.Describe(source));

    [Theory]
    [InlineData("int main() { main(); }", long.MaxValue, "nests too deeply")]
    [InlineData("int f(int a, int b) { qsort(\"ab\", 2, 1, f); } int main() { f(0, 0); }", long.MaxValue, "nests too deeply")]
    [InlineData("int main() { for (int i; ; i++) ; }", 100_000, "too many steps")]
    [InlineData("int main() { for (;;) puts(\"again\"); }", long.MaxValue, "printed more than")]
    public void AnEndlessProgramReachesALimit(string source, long mostSteps, string expected) =>
        Assert.Matches($"^// unknown: .*{expected}", WordRun.Describe(source, mostSteps));

    [Theory]
    [InlineData("(")]
    [InlineData("1 + ")]
    [InlineData("- ")]
    [InlineData("x = ")]
    [InlineData("1 ? 1 : ")]
    public void DeepNestingReachesALimit(string level) =>
        Assert.StartsWith(
            "// unknown: ", WordRun.Describe($"int x; int main() {{ {string.Concat(Enumerable.Repeat(level, 200_000))} 1; }}"));

    /// <summary>Any exception but a problem would escape and fail the test.</summary>
    [Fact]
    public void AMutatedProgramRunsOrGetsAMessage()
    {
        var random = new Random(Settings.Number("CHOLERA_FUZZ_SEED") ?? 2020);
        string[][] programs = [.. WordRun.Examples.Select(example =>
            Regex.Matches(example.Split("\n// ")[0], "\"[^\"]*\"|'.'|\\w+|[-+<>=&|]+|\\.\\.\\.|\\S")
                .Select(match => match.Value).ToArray())];
        string[] words =
            [.. programs.SelectMany(tokens => tokens), "\"", "'", "\\", "\n#", "\"%\"", "\"%[\"", "\"%*.*s%n\"", "L'a'", "@", "struct"];
        HashSet<string> kinds = [];
        foreach (int _ in Settings.Rounds(4000))
        {
            List<string> tokens = [.. programs[random.Next(programs.Length)]];
            for (int edits = random.Next(1, 3); edits > 0; edits--)
            {
                int at = random.Next(tokens.Count);
                tokens.RemoveRange(at, random.Next(2));
                tokens.InsertRange(at, random.GetItems(words, random.Next(2)));
            }

            string result = WordRun.Describe(string.Join(' ', tokens), mostSteps: 5000);
            kinds.Add(result.Split(':')[0]);
            if (result.StartsWith("// invalid", StringComparison.Ordinal)
                && !result.Contains("no function `main`", StringComparison.Ordinal))
            {
                Assert.Matches(@" at \d+:\d+\n$", result);
            }
        }

        Assert.Superset(new HashSet<string> { "// invalid", "// undefined", "// unknown", "// stdout" }, kinds);
    }
}
