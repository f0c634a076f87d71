using Cholera.Diagnostics;
using Cholera.Exploration;
using Cholera.Reduction;
using FsCheck;
using FsCheck.Fluent;
using Xunit.Abstractions;

namespace Cholera.Tests.Engines;

/// <summary>
/// Tasks may never change an answer. <c>CHOLERA_PROGRAMS</c> sets the programs for each semantics, and <c>CHOLERA_SEED</c> the seed.
/// </summary>
public class AgreementTests(ITestOutputHelper output)
{
    internal static readonly int Count = Settings.Number("CHOLERA_PROGRAMS") ?? 300;
    internal static readonly ulong Seed = (ulong)(Settings.Number("CHOLERA_SEED") ?? 1997);

    [Theory]
    [InlineData(Semantics.C17)]
    [InlineData(Semantics.Norrish)]
    [InlineData(Semantics.Asm)]
    [InlineData(Semantics.Montages)]
    public void BothEnginesGiveTheSameReport(Semantics semantics)
    {
        Dictionary<Verdict, int> verdicts = Enum.GetValues<Verdict>().ToDictionary(verdict => verdict, _ => 0);
        Property property = Prop.ForAll(
            ContestedPrograms.Programs.ToArbitrary(), program => { verdicts[DeepStack.Run(() => Compare(program, semantics))]++; });

        property.Check(Config.QuickThrowOnFailure.WithMaxTest(Count).WithQuietOnSuccess(true).WithReplay(Seed + (ulong)semantics, 1));

        output.WriteLine(string.Join(", ", verdicts.Select(entry => $"{entry.Key}: {entry.Value}")));
        Assert.Equal(0, verdicts[Verdict.Invalid]);
        Assert.InRange(verdicts[Verdict.Unknown], 0, Count / 20);
        Assert.All(
            [Verdict.Defined, Verdict.Undefined, Verdict.Unspecified], verdict => Assert.InRange(verdicts[verdict], Count / 50, Count));
    }

    [Fact]
    public void TheReportDoesNotDependOnTheThreads()
    {
        var source = Source.FromFiles(Repository.PathOf("benchmarks/workloads/needle.c"));
        var letters = Source.FromExpression("putchar('a') + putchar('b') + putchar('c') + putchar('d') + putchar('e') + putchar('f')");
        Assert.All([source, letters], program =>
            Assert.Equal(
                Checker.Check(program, new CheckOptions { Jobs = 1 }).ToText(),
                Checker.Check(program, new CheckOptions { Jobs = 4 }).ToText()));
    }

    /// <summary>Returns the verdict, which is unknown if the reference engine ran out of states.</summary>
    private static Verdict Compare(string program, Semantics semantics)
    {
        var subject = Subject.Prepare(
            Source.FromText(program), new CheckOptions { Semantics = semantics, Jobs = 1, MaxStates = 20_000, Exhaustive = true });
        Report reference = Checker.Check(subject);
        if (!reference.IsComplete)
        {
            return reference.Verdict == Verdict.Invalid ? throw new InvalidOperationException(reference.ToText()) : Verdict.Unknown;
        }

        subject = subject.With(subject.Options with { Exhaustive = false, MaxStates = long.MaxValue });
        Report fast = Checker.Check(subject);
        Assert.Equal(Essence(reference), Essence(fast));
        Assert.Equal(fast.ToText(), Checker.Check(subject.With(subject.Options with { TicksBeforeMachineCode = 0 })).ToText());

        // One route is replayed on each engine, so that tasks and their hand-overs are held to the choices too.
        if (fast.Outcomes is [.., var outcome])
        {
            Assert.All(
                Replays(subject, outcome.Route!),
                end => Assert.Equal((outcome.End, outcome.Stdout), (((Control.Ended)end.Control).Kind, Printed(end))));
        }

        if (fast.Undefined is [.., var finding])
        {
            Assert.All(
                Replays(subject, finding.Route!), end => Assert.Equal(finding.Problem.Span, ((Control.Stuck)end.Control).Problem.Span));
        }

        return fast.Verdict;
    }

    private static string Printed(State end) => System.Text.Encoding.UTF8.GetString(end.Memory.Stdout.From(0));

    private static State[] Replays(Subject subject, Route route) =>
    [
        new Walk(subject.Program!, route.Policy, route.Choices, subject.Budget).Run(),
        new Walk(subject.Program!, route.Policy, route.Choices, subject.Budget).Reduce(long.MaxValue)!.Value,
    ];

    private static string Essence(Report report) => string.Join('\n', (IEnumerable<string>)
    [
        $"{report.Verdict} {report.IsComplete}",
        .. report.Outcomes.Select(outcome => $"{outcome.End} {outcome.Status} {outcome.Stdout}"),
        .. report.Undefined.Select(finding => $"{finding.Kind} {finding.Location} {finding.Location!.EndColumn}"),
    ]);
}
