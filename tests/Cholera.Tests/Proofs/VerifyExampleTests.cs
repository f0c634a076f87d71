namespace Cholera.Tests.Proofs;

/// <summary>Each <c>NAME.c</c> in examples/verify is proved, and its twin <c>NAME.bug.c</c> is not.</summary>
public class VerifyExampleTests
{
    public static TheoryData<string> Examples =>
        [.. Repository.Files("examples/verify", "*.c").Cast<string>().Where(path => !path.EndsWith(".bug.c", StringComparison.Ordinal))];

    public static TheoryData<string> Twins =>
    [
        .. Examples.Cast<string>().Where(path => path is not ("examples/verify/binary_search.c" or "examples/verify/sum.c"))
            .Select(path => Path.ChangeExtension(path, ".bug.c")),
    ];

    [Theory]
    [MemberData(nameof(Examples))]
    public void ProvesAnExample(string path) => Z3.Expect(0, "proved: ", Read(path));

    [Theory]
    [MemberData(nameof(Twins))]
    public void RefutesItsTwin(string path) => Z3.Expect(1, "the engine reached this", Read(path));

    /// <summary>A recursive logic function keeps the solver from giving a model, so there is nothing to replay.</summary>
    [Fact]
    public void AnUninitialisedSumIsNotProved() =>
        Z3.Expect(4, "holds on entry", Read("examples/verify/sum.bug.c"), "--timeout", "1");

    [Fact]
    public void TheMidpointOverflows() =>
        Z3.Expect(4, "cannot prove that `lo + hi` does not overflow", Read("examples/verify/binary_search.bug.c"), "--timeout", "2");

    [Fact]
    public void TheEngineReachesThatOverflowWhereIntIsNarrow() =>
        Z3.Expect(1, "does not fit in `int`", Read("examples/verify/binary_search.bug.c"), "--target", "lp32");

    [Theory]
    [InlineData("maximum", "[while]")]
    [InlineData("string_copy", "[while-if]")]
    [InlineData("linear_search", "[loop-interrupted]")]
    [InlineData("every_order", "[orders]")]
    public void ExplainsWhichRuleApplies(string example, string rule) =>
        Z3.Expect(0, rule, Read($"examples/verify/{example}.c"), "--explain");

    private static string Read(string path) => File.ReadAllText(Repository.PathOf(path));
}
