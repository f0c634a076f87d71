using System.CommandLine;
using Cholera.Diagnostics;
using Cholera.Reports;
using Cholera.Witnesses;

namespace Cholera.Cli.Commands;

internal sealed class TraceCommand : ReplayingCommand
{
    private readonly Option<long?> steps = Count("--steps", "Show the last N steps (200)");
    private readonly Option<bool> interactive = new("--interactive") { Description = "Pick each step yourself, and go back" };
    private readonly EndFlags ends;

    public TraceCommand(Invocation invocation)
        : base("trace", "Show the steps to an outcome or to the undefined behaviour: rule, term, pending side effects, references",
            invocation)
    {
        ends = new EndFlags(this, "Trace");
        Add(steps);
        Add(interactive);
    }

    protected override int Run(ParseResult parsed)
    {
        bool[] ways = [ends.AreGiven(parsed), parsed.GetResult("--replay") is not null, parsed.GetValue(interactive)];
        if (ways.Count(isGiven => isGiven) > 1)
        {
            throw Problem.Invalid("give only one of `--outcome`, `--undefined`, `--replay` and `--interactive`", default).Raise();
        }

        int shown = (int)Math.Min(parsed.GetValue(steps) ?? 200, int.MaxValue);
        if (ReplayOf(parsed) is { } replay)
        {
            return Follow(replay, shown);
        }

        var subject = Subject.Prepare(SourceOf(parsed), OptionsOf(parsed), Terminal.Cancellation);
        if (parsed.GetValue(interactive))
        {
            return Converse(subject);
        }

        if (subject.WordProgram is not null)
        {
            var derivation = new PlusMinus.Derivation(shown);
            Report ending = WordChecker.Check(subject, derivation);
            Terminal.Write(DerivationText.Of(derivation, ending, Terminal.OutputPalette));
            return (int)ending.Verdict;
        }

        Report report = Checker.Check(subject);
        if (ends.Pick(parsed, report) is not { Route: { } route } end)
        {
            return Terminal.Print(report, null);
        }

        Terminal.Write(new TraceText(subject, Terminal.OutputPalette, shown).Of(route) + "\n");
        Terminal.Write(TextReport.Destination(report, end.Outcomes, end.Faults, Terminal.OutputPalette));
        return (int)report.Verdict;
    }

    /// <summary>One execution says nothing of the other orders, so an outcome is simply a success.</summary>
    private int Follow(Replay replay, int shown)
    {
        Report run = replay.Run(Stream.Null, Stream.Null);
        if (replay.Route is null || WitnessEnd.Of(run) is null)
        {
            return Terminal.Print(run, null);
        }

        Terminal.Write(new TraceText(replay.Subject, Terminal.OutputPalette, shown).Of(replay.Route) + "\n");
        Terminal.Write(TextReport.Destination(run, [.. run.Outcomes], [.. run.Undefined], Terminal.OutputPalette));
        return run.Undefined.Count > 0 ? (int)Verdict.Undefined : 0;
    }

    private int Converse(Subject subject) =>
        subject.Options.Semantics == Semantics.PlusMinus
            ? throw Problem.Invalid("±C has one order of evaluation, so there is no step to pick", default).Raise()
        : subject.Options.Stdin == Terminal.Input
            ? throw Problem.Invalid("`--interactive` reads its commands from standard input, so `--stdin` needs a file", default).Raise()
        : subject.Program is null ? Terminal.Print(Checker.Check(subject), null)
        : new Stepper(Execution.Start(subject), Terminal).Run();
}
