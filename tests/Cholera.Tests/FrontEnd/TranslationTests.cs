using Cholera.Diagnostics;
using Cholera.Syntax;
using Cholera.Typing;

namespace Cholera.Tests.FrontEnd;

public sealed class TranslationTests
{
    public static TheoryData<string> Files => [.. TranslationCases.Paths.Select(path => Path.GetRelativePath(Repository.Root, path))];

    /// <summary>With <c>CHOLERA_UPDATE=1</c>, the expectations are rewritten, to be reviewed as a diff.</summary>
    [Theory]
    [MemberData(nameof(Files))]
    public void ProblemsAreAsStated(string file)
    {
        string stated = File.ReadAllText(Repository.PathOf(file));
        string found = TranslationCases.Annotate(stated);
        if (Environment.GetEnvironmentVariable("CHOLERA_UPDATE") == "1")
        {
            File.WriteAllText(Repository.PathOf(file), found);
        }

        Assert.Equal(stated, found);
    }

    [Theory]
    [InlineData("tests/invalid", "*.c", nameof(ProblemKind.Invalid))]
    [InlineData("tests/translation", "undefined.c", nameof(ProblemKind.Undefined))]
    [InlineData("tests/translation", "unsupported.c", nameof(ProblemKind.Unsupported))]
    [InlineData("tests/translation", "tolerated.c", nameof(ProblemKind.Warning))]
    [InlineData("tests/translation", "accepted.c", "")]
    public void EveryProgramHasTheVerdictOfItsFile(string folder, string pattern, string kind) =>
        Assert.All(Programs(folder, pattern), program =>
            Assert.Equal(kind, string.Join(',', TranslationCases.Translate(program).Problems.Select(problem => problem.Kind).Distinct())));

    [Fact]
    public void EveryKindOfUndefinedBehaviourIsFound()
    {
        IEnumerable<UndefinedKind?> found = Programs("tests/translation", "undefined.c")
            .SelectMany(program => TranslationCases.Translate(program).Problems)
            .Select(problem => problem.Behaviour);
        Assert.Empty(TranslationFaults.All.Concat(LexicalFaults.All).Except(found));
    }

    [Theory]
    [InlineData("int f(void) { return g(1); }")]
    [InlineData("f(a) { return a; }")]
    [InlineData("#define A 1\n#define A 2\nint x = A;")]
    [InlineData("#if 1\nint x;\n#endif x")]
    [InlineData("void f(void) { a: int x[2] = {}; };")]
    [InlineData("char *f(long *p) { return p; }")]
    public void UnlinkedCodeIsOnlyWarnedOfWhatCompilersAccept(string text)
    {
        List<Problem> problems = Front.Problems(text, Front.Options with { Links = false });
        Assert.Equal([ProblemKind.Warning], problems.Select(problem => problem.Kind).Distinct());
    }

    [Theory]
    [InlineData("if (x) goto on; return get().a[0]; on: x++;")]
    [InlineData("int v[get().a[0]]; x++;")]
    [InlineData("while (get().a[0]) x++; for (; x; x = get().a[0]) x++;")]
    [InlineData("x = ({ get().a[0]; }) ?: ({ x++; get(); }).a[0];")]
    [InlineData("x = get().a[0] + ({ x++; 1; });")]
    [InlineData("int (*p)[x] = (int (*)[x++])0; p[1][x] = sizeof *p++;")]
    public void AHiddenVariableLivesInABlockAroundItsUse(string statements)
    {
        var file = new SourceFile("a.c", $"struct s {{ int a[1]; }} get(void); int f(int x) {{ {statements} }}");
        List<Problem> problems = [];
        Assert.Empty(TreeInvariants.Breaches(Translator.Translate([file], Front.Options with { Links = false }, problems)));
        Assert.Empty(problems);
    }

    [Fact]
    public void TheSpecificationNamesOnlyCasesThatExist()
    {
        string cases = string.Concat(TranslationCases.Paths.Select(File.ReadAllText));
        string[] named =
        [
            .. File.ReadLines(Repository.PathOf("specs/static-semantics.md"))
                .Where(line => line.EndsWith("* |", StringComparison.Ordinal))
                .SelectMany(line => line.Split('|')[^2].Split(','))
                .Select(name => name.Trim(' ', '*')),
        ];
        Assert.NotEmpty(named);
        Assert.All(named, name => Assert.Contains($"//// {name}\n", cases, StringComparison.Ordinal));
    }

    private static IEnumerable<string[]> Programs(string folder, string pattern) =>
        Directory.GetFiles(Repository.PathOf(folder), pattern).SelectMany(path => TranslationCases.Programs(File.ReadAllText(path)));
}
