using System.CommandLine;
using Cholera.Diagnostics;
using Cholera.Hoare;
using Cholera.Reports;

namespace Cholera.Cli.Commands;

internal sealed class VerifyCommand : FunctionsCommand
{
    private readonly Option<bool> explain = new("--explain") { Description = "Show each derivation: its rules and its conditions" };
    private readonly Option<string[]> functions = Flag<string[]>("--function", "NAME", "Prove this function alone; may be repeated");
    private readonly Option<string> solver =
        Flag<string>("--solver", "NAME", "z3, cvc5, or the path of either (the first that is installed)");
    private readonly Option<TimeSpan?> timeout = new("--timeout")
    {
        HelpName = "TIME",
        Description = "Give up an attempt at one condition after so many seconds (10)",
        CustomParser = Quantities.Duration,
    };

    public VerifyCommand(Invocation invocation)
        : base("verify", "Prove ACSL contracts, and freedom from undefined behaviour, for all inputs", invocation) =>
        Array.ForEach<Option>([explain, functions, solver, timeout], Add);

    protected override int Run(ParseResult parsed)
    {
        Verification verification = Verifier.Verify(
            SubjectOf(parsed),
            new VerifyOptions(
                parsed.GetValue(solver), parsed.GetValue(timeout) ?? TimeSpan.FromSeconds(10), parsed.GetValue(functions) ?? []));
        if (WantsJson(parsed))
        {
            Terminal.Write(VerificationReport.Json(verification, parsed.GetValue(explain)));
        }
        else if (verification.Problems.Any(problem => problem.Kind == ProblemKind.Invalid))
        {
            Terminal.WriteError(VerificationReport.Text(verification, parsed.GetValue(explain), Terminal.ErrorPalette));
        }
        else
        {
            Terminal.Write(VerificationReport.Text(verification, parsed.GetValue(explain), Terminal.OutputPalette));
        }

        return (int)verification.Standing;
    }
}
