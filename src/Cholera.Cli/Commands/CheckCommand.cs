using System.CommandLine;
using Cholera.Diagnostics;
using Cholera.Reports;
using Cholera.Witnesses;

namespace Cholera.Cli.Commands;

internal sealed class CheckCommand : ProgramCommand
{
    private readonly Option<string> format = Choice("--format", "The form of the report", "text", "json", "sarif");
    private readonly Option<bool> first = new("--first") { Description = "Stop at the first undefined behaviour" };
    private readonly Option<string> witness = Flag<string>("--witness", "FILE", "Save the choices that lead to a finding, for `--replay`");
    private readonly EndFlags ends;

    public CheckCommand(Invocation invocation)
        : base("check", "Give the verdict, every outcome and every distinct undefined behaviour", invocation)
    {
        Add(format);
        Add(first);
        Add(witness);
        ends = new EndFlags(this, "Witness");
    }

    protected override int Run(ParseResult parsed)
    {
        using var progress = new ProgressLine(Terminal);
        (Source source, CheckOptions options) =
            (SourceOf(parsed), OptionsOf(parsed) with { StopAtFirst = parsed.GetValue(first), Progress = progress });
        if (parsed.GetValue(witness) is not { } path)
        {
            return ends.AreGiven(parsed)
                ? throw Problem.Invalid("`--outcome` and `--undefined` pick what `--witness` saves, so they need it", default).Raise()
                : Print(Checker.Check(source, options, Terminal.Cancellation));
        }

        if (options.Semantics == Semantics.PlusMinus)
        {
            throw Problem.Invalid("±C has one order of evaluation, so it has no witnesses", default).Raise();
        }

        var recording = new Recording(source, options, Terminal.Cancellation);
        WitnessFile.Vet(path, recording.Sources);
        Report report = Checker.Check(recording.Subject);
        int status = Print(report);
        return Save(parsed, path, recording, report) ?? status;

        int Print(Report found)
        {
            progress.Dispose();
            return Terminal.Print(found, parsed.GetValue(format));
        }
    }

    /// <summary>Returns an exit code if the witness is refused. The report is out by now, so that goes to standard error.</summary>
    private int? Save(ParseResult parsed, string path, Recording recording, Report report)
    {
        try
        {
            if (ends.Pick(parsed, report) is { Route: { } route } end)
            {
                WitnessFile.Save(path, recording.Of(route, end.End));
            }
            else
            {
                Terminal.WriteError("note: no witness is written, since no execution came to an end\n");
            }

            return null;
        }
        catch (ProblemException fault)
        {
            Terminal.WriteError(TextReport.Of(Terminal.ReportOf(fault.Problem), Terminal.ErrorPalette));
            return fault.Problem.Kind == ProblemKind.Invalid ? (int)Verdict.Invalid : null;
        }
    }
}
