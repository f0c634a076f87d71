using System.CommandLine;
using Cholera.Diagnostics;
using Cholera.Exploration;
using Cholera.Reports;

namespace Cholera.Cli.Commands;

internal sealed class TraceCommand : ProgramCommand
{
    private readonly Option<long?> outcome = Count("--outcome", "Trace the Nth outcome that `check` lists");
    private readonly Option<long?> undefined = Count("--undefined", "Trace the Nth undefined behaviour that `check` lists (the first, if there is one)");
    private readonly Option<long?> steps = Count("--steps", "Show the last N steps (200)");

    public TraceCommand(Invocation invocation)
        : base("trace", "Show the steps to an outcome or to the undefined behaviour: rule, term, pending side effects, references", invocation)
    {
        Add(outcome);
        Add(undefined);
        Add(steps);
    }

    protected override int Run(ParseResult parsed)
    {
        var subject = Subject.Prepare(SourceOf(parsed), OptionsOf(parsed), Terminal.Cancellation);
        if (subject.WordProgram is not null)
        {
            var derivation = new PlusMinus.Derivation((int)Math.Min(parsed.GetValue(steps) ?? 200, int.MaxValue));
            Report ending = WordChecker.Check(subject, derivation);
            Terminal.Write(DerivationText.Of(derivation, ending, Terminal.OutputPalette));
            return (int)ending.Verdict;
        }

        Report report = Checker.Check(subject);
        if (report.Outcomes.Count == 0 && report.Undefined.All(finding => finding.Route is null))
        {
            return Terminal.Print(report, null);
        }

        bool wantsOutcome = parsed.GetValue(outcome) is not null || (report.Undefined.Count == 0 && parsed.GetValue(undefined) is null);
        Outcome[] ends = wantsOutcome ? [Pick(report.Outcomes, parsed.GetValue(outcome), "outcome")] : [];
        Finding[] faults = wantsOutcome ? [] : [Pick(report.Undefined, parsed.GetValue(undefined), "undefined behaviour")];
        Route route = (wantsOutcome ? ends[0].Route : faults[0].Route)!;
        Terminal.Write(new TraceText(subject, Terminal.OutputPalette, (int)Math.Min(parsed.GetValue(steps) ?? 200, int.MaxValue)).Of(route) + "\n");
        Terminal.Write(TextReport.Destination(report, ends, faults, Terminal.OutputPalette));
        return (int)report.Verdict;
    }

    private static T Pick<T>(IReadOnlyList<T> found, long? number, string noun) =>
        (number ?? 1) <= found.Count ? found[(int)(number ?? 1) - 1] : throw Problem.Invalid($"there is no {noun} {number}: the program has {found.Count}", default).Raise();
}
