using System.Text;
using Cholera.Diagnostics;
using Cholera.Exploration;
using Cholera.Reduction;
using Cholera.Typing;

namespace Cholera.Reports;

/// <summary>A report for a reader. Its first word is the verdict.</summary>
internal sealed class TextReport
{
    private const int MostListed = 24;
    private const int MostLines = 40;
    private const int LongestLine = 400;

    private readonly StringBuilder text = new();
    private readonly Report report;
    private readonly Palette palette;
    private readonly ProblemText problems;

    private TextReport(Report report, Palette palette) =>
        (this.report, this.palette, problems) = (report, palette, new ProblemText(text, palette));

    public static string Of(Report report, Palette palette) =>
        report.Coverage is { } coverage ? LintText.Of(report, coverage, palette) : new TextReport(report, palette).Write();

    /// <summary>Only the faults and the limits, for a program that has printed its own output.</summary>
    public static string Faults(Report report, Palette palette)
    {
        var writer = new TextReport(report, palette);
        writer.WriteFaults();
        return writer.text.ToString();
    }

    /// <summary>Where a trace ends: one of a report's outcomes or faults.</summary>
    public static string Destination(Report report, Outcome[] outcomes, Finding[] faults, Palette palette)
    {
        var writer = new TextReport(
            new Report(report.Semantics, outcomes, faults, [], isComplete: false) { IsOfExpression = report.IsOfExpression }, palette);
        writer.WriteFaults();
        writer.WriteOutcomes(null);
        AssumptionText.WriteDeclarations(report.Assumed, writer.text, palette);
        int others = report.Outcomes.Count + report.Undefined.Count - 1;
        writer.problems.Footnote(
            "note",
            others == 0 ? null : $"other orders end in {Plural(others, "other way")}; pick one with `--outcome N` or `--undefined N`");
        return writer.text.ToString();
    }

    /// <summary>How an outcome ends, in a few words.</summary>
    public static string Summary(Outcome outcome, bool isOfExpression)
    {
        string ending = outcome.End switch
        {
            Ending.Exit when outcome.Value is not null => $"value {outcome.Value}",
            Ending.Exit => isOfExpression && outcome.Status == 0 ? "no value" : $"exits with status {outcome.Status}",
            Ending.Abort => "aborts",
            _ => "diverges: it returns to a state that it was in",
        };
        return ending
            + (outcome.Changed.Count == 0
                ? ""
                : ", with " + string.Join(", ", outcome.Changed.Select(entry => $"{entry.Key} = {entry.Value}")));
    }

    private static string Plural(int count, string noun) => $"{count} {noun}{(count == 1 ? "" : "s")}";

    private string Write()
    {
        Finding[] ordered = [.. report.Undefined.Where(finding => !Conflicts.IsSequencing(finding.Problem))];
        Expr[] deciding = report.Outcomes.Count > 0 && report.Outcomes.Count + ordered.Length > 1
            ? [.. OrderText.Deciding(report.Outcomes, ordered).Take(3)]
            : [];
        WriteFaults(deciding is [var only] ? only : null);
        if (report.Verdict == Verdict.Defined)
        {
            Heading(palette.Good("defined:"), "every order of evaluation ends in the same way");
        }
        else if (report.Verdict == Verdict.Unspecified)
        {
            Heading(palette.Wary("unspecified:"), $"{report.Outcomes.Count} outcomes, depending on the order of evaluation"
                + (report.When is null ? "" : $", when {Palette.Safe(report.When)}"));
            foreach (Expr node in deciding)
            {
                problems.Excerpt(new Note(node.Span, "the order here decides"), [], palette.Wary);
            }
        }
        else if (report.Outcomes.Count > 0)
        {
            Paragraph();
            text.Append(report.Verdict == Verdict.Undefined ? "Other orders have " : "The search found ")
                .Append(Plural(report.Outcomes.Count, "outcome"))
                .Append(":\n");
        }

        WriteOutcomes(deciding.Length == 1 ? deciding[0] : null);
        IEnumerable<Diagnostic> warnings = report.Diagnostics.Where(diagnostic => diagnostic.Problem.Kind == ProblemKind.Warning);
        foreach (Diagnostic warning in warnings.Take(MostListed))
        {
            Paragraph();
            problems.Write(warning.Problem);
        }

        AssumptionText.Write(report, text, palette);
        return text.ToString();
    }

    private void WriteFaults(Expr? deciding = null)
    {
        Finding[] errors =
        [
            .. report.Diagnostics.Where(diagnostic => diagnostic.Problem.Kind != ProblemKind.Warning)
                .Select(diagnostic => new Finding(diagnostic.Problem, [], null)),
        ];
        Finding[] faults =
        [
            .. errors.Where(error => error.Problem.Kind == ProblemKind.Invalid), .. report.Undefined,
            .. errors.Where(error => error.Problem.Kind != ProblemKind.Invalid),
        ];
        foreach (Finding fault in faults.Take(MostListed))
        {
            Paragraph();
            problems.Write(fault.Problem, fault.Calls);
            TryWriteOrder(Conflicts.IsSequencing(fault.Problem) ? null : fault.Route, deciding);
        }

        Rest(faults.Length);
    }

    private bool TryWriteOrder(Route? route, Expr? deciding)
    {
        string order = deciding is null || route is null ? "" : OrderText.Of(route, deciding);
        text.Append(order == "" ? "" : $"  order:  {Palette.Safe(order)}\n");
        return order != "";
    }

    private void WriteOutcomes(Expr? deciding)
    {
        foreach ((int index, Outcome outcome) in report.Outcomes.Take(MostListed).Index())
        {
            text.Append(report.Outcomes.Count > 1 && index == 0 && report.Verdict == Verdict.Unspecified ? "\n" : "");
            text.Append(palette.Strong(report.Outcomes.Count == 1 ? "outcome:" : $"outcome {index + 1}:")).Append(' ');
            text.Append(Palette.Safe(Summary(outcome, report.IsOfExpression))).Append('\n');
            if (!TryWriteOrder(outcome.Route, deciding) && report.Outcomes.Count > 1 && outcome.Route?.Policy is MontagePolicy policy)
            {
                text.Append("  order:  leftfirst = ").Append(policy.LeftFirst ? "true\n" : "false\n");
            }

            Stream("stdout", outcome.StdoutBytes.Span);
            Stream("stderr", outcome.StderrBytes.Span);
        }

        Rest(report.Outcomes.Count);
    }

    private void Stream(string name, ReadOnlySpan<byte> bytes)
    {
        for (int line = 0; !bytes.IsEmpty; line++)
        {
            text.Append(line == 0 ? $"  {name}: " : "          ");
            if (line == MostLines)
            {
                text.Append("… and ").Append(Plural(bytes.Length, "more byte")).Append("; `--format json` has them all\n");
                return;
            }

            int length = bytes.IndexOf((byte)'\n') is >= 0 and int end ? end : bytes.Length;
            text.Append(Palette.Safe(bytes[..Math.Min(length, LongestLine)])).Append(length > LongestLine ? "…\n" : "\n");
            bytes = bytes[Math.Min(length + 1, bytes.Length)..];
        }
    }

    private void Rest(int count) =>
        text.Append(count > MostListed ? $"… and {count - MostListed} more; `--format json` lists them all\n" : "");

    private void Heading(string verdict, string sentence) => text.Append(verdict).Append(' ').Append(palette.Strong(sentence)).Append('\n');

    private void Paragraph() => text.Append(text.Length > 0 ? "\n" : "");
}
