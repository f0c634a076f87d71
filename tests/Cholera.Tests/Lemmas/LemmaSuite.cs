using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using Cholera.Diagnostics;
using Cholera.Testing;
using FsCheck;
using FsCheck.Fluent;
using Xunit.Abstractions;

namespace Cholera.Tests.Lemmas;

/// <summary>
/// Runs the lemmas of <c>specs/lemmas.md</c>, which names each by its test. <c>CHOLERA_LEMMA_CASES</c> and <c>CHOLERA_LEMMA_SEED</c>
/// set the count and the seed for the true ones.
/// </summary>
public abstract class LemmaSuite(ITestOutputHelper output)
{
    /// <summary>The expressions in which no body runs and no list takes turns.</summary>
    protected const Features Operators = Features.SideEffects | Features.SequencePoints | Features.Aliasing | Features.Conversions;

    protected const Features Pure = Features.All & ~Features.SideEffects;

    private const int MostTokens = 30;

    protected static ImmutableArray<Semantics> Four { get; } = [Semantics.C17, Semantics.Norrish, Semantics.Asm, Semantics.Montages];

    protected static ImmutableArray<Semantics> Interleaving { get; } = [Semantics.C17, Semantics.Norrish];

    /// <summary>Programs without the features that only dilute the share in which order matters.</summary>
    protected static Arbitrary<Fragment> OrderedPrograms { get; } =
        Fragments.Programs(Features.All & ~Features.Conversions & ~Features.Aliasing, 20)
            .Filter(program => program.Features.HasFlag(Features.Calls | Features.SideEffects));

    protected static bool IsUndefined(IReadOnlySet<string> behaviours) => behaviours.Contains("undefined");

    protected static string Classify(IReadOnlySet<string> behaviours) =>
        IsUndefined(behaviours) ? "undefined" : behaviours.Count == 1 ? "one outcome" : "several outcomes";

    /// <summary>The two behave alike under each semantics. If both are always undefined, that is no evidence.</summary>
    protected static Trial Equivalent(Fragment left, Fragment right, params ImmutableArray<Semantics> semantics)
    {
        IReadOnlySet<string>[] expected = [.. semantics.Select(left.Behaviours)];
        return new Trial(semantics.Zip(expected).All(pair => pair.Second.SetEquals(right.Behaviours(pair.First))))
        {
            IsTrivial = expected.All(IsUndefined),
            Label = Classify(expected[0]),
            Subject = left,
        };
    }

    protected void Holds<T>(
        Arbitrary<T> cases, Func<T, Trial> claim, int count = 200, double least = 0.2, [CallerMemberName] string name = "")
    {
        var lemma = new Lemma(name)
        {
            Cases = Settings.Number("CHOLERA_LEMMA_CASES") ?? count,
            Seed = (ulong)(Settings.Number("CHOLERA_LEMMA_SEED") ?? 0),
            LeastNonTrivial = least,
        };
        LemmaReport report = Test(lemma, cases, claim, name);
        Assert.True(report.Passed, report.ToString());
    }

    /// <summary>The known case refutes the claim, and the kit finds a short one of its own that <c>check -e</c> takes.</summary>
    protected void IsFalse<T>(Arbitrary<T> cases, Func<T, Trial> claim, T known, [CallerMemberName] string name = "")
    {
        Assert.False(claim(known).Holds);

        LemmaReport report = Test(new Lemma(name) { Cases = 3000 }, cases, claim, name);

        Assert.Null(report.Fault);
        Assert.NotNull(report.Counterexample);
        Assert.InRange(Regex.Count(WithoutDeclarations(report.Counterexample), @"\w+|[-+&|=<>!]+|[^\s(){};]"), 1, MostTokens);
        Assert.Contains((Verdict)Tool.Run("check", "-e", report.Counterexample).Status, (Verdict[])
            [Verdict.Defined, Verdict.Undefined, Verdict.Unspecified]);
    }

    private static string WithoutDeclarations(string snippet) =>
        Regex.Replace(snippet, @"^(int \w+\([^)]*\) {[^}]*} |int [^;]*; )*", "");

    private LemmaReport Test<T>(Lemma lemma, Arbitrary<T> cases, Func<T, Trial> claim, string name)
    {
        // One deep stack for the whole lemma spares each check a thread of its own.
        LemmaReport report = DeepStack.Run(() => lemma.Test(cases, claim));
        output.WriteLine(report.ToString());
        Assert.True(File.ReadAllText(Repository.PathOf("specs/lemmas.md")).Contains($"`{name}`"), $"specs/lemmas.md does not state {name}");
        return report;
    }
}
