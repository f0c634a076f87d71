using System.Globalization;
using Cholera.Diagnostics;
using Cholera.Exploration;
using Cholera.Machine;
using Cholera.PlusMinus;
using Cholera.Reduction;
using Cholera.Reports;

namespace Cholera;

/// <summary>Checks and runs ±C. A program has one execution, so one run is the whole search.</summary>
internal static class WordChecker
{
    public static WordProgram? Translate(Subject subject)
    {
        if (subject.Options is not { Target: "lp64", UnsignedChar: false })
        {
            throw Problem.Invalid("±C has only the target `lp64`, with a signed `char`", default).Raise();
        }

        // A wrong option must be reported now, and not as a fault of the run.
        _ = (subject.Dialect, subject.World);
        List<SourceFile> files = subject.Source.Read();
        return subject.Source.IsExpression
            ? WordProgram.TranslateSnippet(files[0], subject.Preprocessing, subject.Problems)
            : WordProgram.Translate(files, subject.Preprocessing, subject.Problems);
    }

    public static Report Check(Subject subject, Derivation? derivation = null) =>
        Execute(subject, derivation, null).ToReport(coversAllOrders: true);

    public static Report Run(Subject subject, Echo echo)
    {
        subject.World.Stdin.Waiting = echo.Flush;
        return Execute(subject, null, echo).ToReport(coversAllOrders: false);
    }

    private static Findings Execute(Subject subject, Derivation? derivation, Echo? echo)
    {
        var findings = new Findings(subject);
        long counted = 0;
        var store = new Store(subject.Dialect, subject.Options.MaxOutput);
        var run = new PlusMinus.Execution(subject.WordProgram!, store, subject.World, Poll, derivation)
        {
            MostCalls = subject.Options.MaxDepth,
        };
        try
        {
            (Ending kind, int? status, long? value) = ProgramRules.Run(run);
            var ending = new Control.Ended(kind, status, value?.ToString(CultureInfo.InvariantCulture));
            findings.Add(new Outcome(ending, store.PrintedFrom(SharedItem.Stdout, 0), store.PrintedFrom(SharedItem.Stderr, 0), [], null));
        }
        catch (ProblemException fault)
        {
            findings.Add(new Control.Stuck(fault.Problem, []), null);
        }

        echo?.Copy(store);
        echo?.Flush();
        subject.Budget.Count(1, run.Steps - counted);
        return findings;

        void Poll(PlusMinus.Execution running)
        {
            echo?.Copy(store);
            subject.Budget.Count(0, running.Steps - counted);
            (counted, subject.Budget.StackBytes) = (running.Steps, running.StackBytes);
            subject.Budget.Poll();
        }
    }
}
