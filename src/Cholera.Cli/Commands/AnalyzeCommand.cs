using System.CommandLine;
using System.Text;
using Cholera.Analysis;
using Cholera.Reports;
using Cholera.Typing;

namespace Cholera.Cli.Commands;

internal sealed class AnalyzeCommand(Invocation invocation)
    : FunctionsCommand("analyze", "Show what is pure, what each function touches, and what holds when each loop exits", invocation)
{
    protected override int Run(ParseResult parsed)
    {
        Subject subject = SubjectOf(parsed);
        TypedProgram program = subject.TranslateUnits();
        if (Refusal(subject, parsed) is { } status)
        {
            return status;
        }

        List<FunctionAnalysis> functions = FunctionAnalysis.Of(program);
        if (WantsJson(parsed))
        {
            Terminal.Write(AnalysisReport.Json(functions, subject.Problems));
            return 0;
        }

        var warnings = new StringBuilder();
        subject.Problems.ForEach(problem => new ProblemText(warnings, Terminal.ErrorPalette).Write(problem));
        Terminal.WriteError(warnings.ToString());
        Terminal.Write(AnalysisReport.Text(functions, Terminal.OutputPalette));
        return 0;
    }
}
