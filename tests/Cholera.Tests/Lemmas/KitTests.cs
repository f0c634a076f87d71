using System.Diagnostics;
using Cholera.Testing;
using FsCheck;
using FsCheck.Fluent;

namespace Cholera.Tests.Lemmas;

/// <summary>The lemma kit itself.</summary>
public class KitTests
{
    public static TheoryData<Features> Singles =>
        [.. Enum.GetValues<Features>().Where(feature => feature is not (Features.None or Features.All))];

    [Theory]
    [MemberData(nameof(Singles))]
    public void EachFeatureCanBeHadAloneOrLeftOut(Features feature)
    {
        Assert.Equal(feature, Union(Sample(Fragments.Programs(feature), 40)));
        Assert.Equal(Features.All & ~feature, Union(Sample(Fragments.Programs(Features.All & ~feature), 100)));
    }

    [Fact]
    public void EveryProductionIsGeneratedAndTranslates()
    {
        Fragment[] examples =
        [
            .. from program in Sample(Fragments.Programs(Features.All), 2000)
               from tree in program.Tree.Subtrees
               group program by tree.Production.Rank into users
               select users.First(),
        ];

        Assert.Equal(Grammar.Productions.Length, examples.Length);
        Assert.All(examples.Distinct(), program => Assert.Empty(program.Check(Semantics.Montages).Diagnostics));
    }

    [Fact]
    public void ShrinksAreWellTypedAndKeepToTheFeatures()
    {
        const Features Asked = Features.All & ~Features.SequencePoints & ~Features.Conversions;
        Arbitrary<Fragment> programs = Fragments.Programs(Asked, 10);
        Fragment[] shrinks =
            [.. Sample(programs, 20).SelectMany(program => programs.Shrinker(program).Where((_, index) => index % 10 == 0))];

        Assert.True(shrinks.Length > 100);
        Assert.All(shrinks, shrink => Assert.Single(Execution.Start(shrink.Source)));
        Assert.Equal(Features.None, Union(shrinks) & ~Asked);
    }

    [Fact]
    public void FalseLemmaShrinksToFewTokens()
    {
        LemmaReport report = new Lemma("defined").Test(
            Fragments.Programs(Features.All),
            program => program.Check().Undefined.All(finding => finding.Kind != "unsequenced-write-write"));

        Assert.False(report.Passed);
        Assert.Equal("int x = 1; x = x++; 0", report.Counterexample);
    }

    [Fact]
    public void TooFewTellingCasesFailTheLemma()
    {
        int count = 0;
        LemmaReport report = new Lemma("vacuous") { Cases = 10, LeastNonTrivial = 0.5 }.Test(
            Fragments.Expressions(Features.None), _ => new Trial(true) { IsTrivial = ++count > 4, Label = count > 4 ? "late" : "early" });

        Assert.Equal((false, null), (report.Passed, report.Counterexample));
        Assert.Equal("vacuous: inconclusive, 40% non-trivial where 50% must be\n   60% late\n   40% early", report.ToString());
    }

    [Fact]
    public void InvalidCodeIsNoEvidence()
    {
        LemmaReport report = new Lemma("ill typed").Test(
            Fragments.Expressions(Features.None), value => Fragment.Of($"*{value}").Behaviours().Count == 1);

        Assert.Equal("0", report.Counterexample);
        Assert.Contains("invalid", Assert.IsType<InvalidOperationException>(report.Fault).Message);
    }

    [Fact]
    public void ACaseWithTooManyStatesIsNoEvidence()
    {
        Fragment endless = Fragment.Of($"for (unsigned long long k = 0;; k++);");

        LemmaReport report =
            new Lemma("vast") { Cases = 1 }.Test(Gen.Constant(endless).ToArbitrary(), code => code.Check().Outcomes.Count == 0);

        Assert.Equal((false, null), (report.Passed, report.Counterexample));
        Assert.Contains("too many states", report.ToString());
    }

    [Fact]
    public void SeedDecidesTheCases()
    {
        Assert.Equal(CasesOf(1), CasesOf(1));
        Assert.NotEqual(CasesOf(1), CasesOf(2));

        static List<string> CasesOf(ulong seed)
        {
            List<string> texts = [];
            new Lemma("any") { Seed = seed, Cases = 5 }.Test(Fragments.Statements(Features.All), statement =>
            {
                texts.Add(statement.Text);
                return true;
            });
            return texts;
        }
    }

    [Fact]
    public void FragmentsAreBracketedAndDeclared()
    {
        Fragment body = Fragment.Of($"{Fragment.Of($"*p + {1}")} * y; break;");
        Fragment loop = Fragment.Of($"while (1) {body}");

        Assert.Equal("int x = 1; int y = 0; int *p = &x; while (1) { (*p + 1) * y; break; }", loop.ToString());
        Assert.StartsWith("int y = 0; int z = 2; int *p = &z; while", loop.With([KeyValuePair.Create("p", "&z")]).ToString());
        Assert.Throws<ArgumentException>(() => loop.With([KeyValuePair.Create("get", "1")]));
    }

    [Fact]
    public void StatesHaveEveryEndOnce()
    {
        Execution[] ends = [.. Fragment.Of($"x++ + triple()").States(Semantics.Norrish).Where(state => state.Result is not null)];

        Assert.Equal(3, ends.Length);
    }

    [Fact]
    public void ExampleProjectPrintsWhatTheManualShows()
    {
        string assembly = Path.Combine(AppContext.BaseDirectory, "Lemmas.dll");
        var start = new ProcessStartInfo("dotnet", [assembly]) { RedirectStandardOutput = true };
        using Process example = Process.Start(start)!;
        string printed = example.StandardOutput.ReadToEnd().ReplaceLineEndings("\n");
        example.WaitForExit();

        Assert.Equal(0, example.ExitCode);
        Assert.Contains($"```\n{printed}```", File.ReadAllText(Repository.PathOf("docs/lemma-kit.md")));
    }

    private static Fragment[] Sample(Arbitrary<Fragment> fragments, int count) => fragments.Generator.Sample(count, new Rnd(0), 1);

    private static Features Union(IEnumerable<Fragment> fragments) => fragments.Aggregate(Features.None, (all, one) => all | one.Features);
}
