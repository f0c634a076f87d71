using Cholera.Reduction;

namespace Cholera.Tests;

public sealed class SpecificationTests
{
    private const string Rules = "specs/reduction.md";

    public static ImmutableArray<string> Pages { get; } =
        [Rules, "specs/README.md", "specs/c17.md", "specs/norrish.md", "specs/asm.md", "specs/montages.md", "docs/papers.md"];

    public static IEnumerable<object[]> Examples =>
        Pages.SelectMany(page => Enumerable.Range(0, Example.In(page).Length).Select(number => new object[] { page, number }));

    [Theory]
    [MemberData(nameof(Examples))]
    public void AnExampleDoesWhatItClaimsOnBothEngines(string page, int number)
    {
        Example example = Example.In(page)[number];

        Assert.NotEmpty(example.Claims);
        Assert.All(example.Claims, claim => Assert.All([false, true], exhaustive =>
        {
            Report report = Checker.Check(example.Source, new CheckOptions { Semantics = claim.Semantics, Exhaustive = exhaustive });
            Assert.True(claim.Result == Example.Describe(report), $"{example.Text}\ngives: {report.ToText()}");
            Assert.NotEqual(Verdict.Unknown, report.Verdict);
        }));
    }

    [Fact]
    public void EveryRuleHasOneSection() =>
        Assert.Equal(
            Enum.GetValues<Rule>().Select(rule => rule.Name).Order(), Example.In(Rules).Select(example => example.Heading).Order());

    [Fact]
    public void EachRulesExampleUsesIt() => Assert.All(Example.In(Rules), example => Assert.Contains(example.Heading, RulesOf(example)));

    private static IEnumerable<string> RulesOf(Example example)
    {
        HashSet<Execution> seen = [.. Execution.Start(example.Source, new CheckOptions { Semantics = example.Claims[0].Semantics })];
        for (Queue<Execution> rest = new(seen); rest.TryDequeue(out Execution? state);)
        {
            foreach (Transition step in state.Successors())
            {
                yield return step.Rule;
                if (seen.Add(step.Next))
                {
                    rest.Enqueue(step.Next);
                }
            }
        }
    }
}
