using System.CommandLine;

namespace Cholera.Cli.Commands;

internal sealed class CheckCommand : ProgramCommand
{
    private readonly Option<string> format = Choice("--format", "The form of the report", "text", "json", "sarif");
    private readonly Option<bool> first = new("--first") { Description = "Stop at the first undefined behaviour" };

    public CheckCommand(Invocation invocation)
        : base("check", "Give the verdict, every outcome and every distinct undefined behaviour", invocation)
    {
        Add(format);
        Add(first);
    }

    protected override int Run(ParseResult parsed)
    {
        Report report;
        using (var progress = new ProgressLine(Terminal))
        {
            report = Checker.Check(SourceOf(parsed), OptionsOf(parsed) with { StopAtFirst = parsed.GetValue(first), Progress = progress }, Terminal.Cancellation);
        }

        return Terminal.Print(report, parsed.GetValue(format));
    }
}
