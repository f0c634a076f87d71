using System.CommandLine;
using Cholera.Reports;

namespace Cholera.Cli.Commands;

internal sealed class RunCommand(Invocation invocation)
    : ReplayingCommand("run", "Run one order, as an interpreter; the exit status is the program's, or 125 if Cholera stops it", invocation)
{
    private const int Stopped = 125;

    /// <summary>What a shell reports for a process that SIGABRT ends.</summary>
    private const int Aborted = 134;

    /// <summary>A program may wait for its user, so it has no time limit unless one is given.</summary>
    protected override CheckOptions Defaults => new() { Stdin = Terminal.Input, Timeout = TimeSpan.MaxValue, MaxOutput = 1L << 30 };

    protected override int Run(ParseResult parsed)
    {
        var output = new BufferedStream(Terminal.Output);
        Report report = ReplayOf(parsed)?.Run(output, Terminal.Error)
            ?? Checker.Run(SourceOf(parsed), output, Terminal.Error, OptionsOf(parsed), Terminal.Cancellation);
        Terminal.WriteError(TextReport.Faults(report, Terminal.ErrorPalette));
        if (report.Outcomes is not [var outcome])
        {
            return Stopped;
        }

        if (outcome.End == Ending.Diverges)
        {
            Terminal.WriteError("stopped: the program has returned to a state that it was in, so it would never end\n");
        }
        else if (report.IsOfExpression)
        {
            Terminal.Write(Palette.Safe(TextReport.Summary(outcome, isOfExpression: true)) + "\n");
        }

        return outcome.Status ?? (outcome.End == Ending.Abort ? Aborted : Stopped);
    }
}
