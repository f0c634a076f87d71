using System.Globalization;
using System.Text;
using Cholera.Analysis.Lint;
using Cholera.Diagnostics;

namespace Cholera.Reports;

/// <summary>The report of a lint for a reader: every fault, warning and skipped file, and then the counts.</summary>
internal static class LintText
{
    public static string Of(Report report, Coverage coverage, Palette palette)
    {
        var text = new StringBuilder();
        IEnumerable<Problem> faults = report.Undefined.Select(finding => finding.Problem);
        foreach (Problem problem in faults.Concat(report.Diagnostics.Select(note => note.Problem)))
        {
            new ProblemText(text, palette).Write(problem);
            text.Append('\n');
        }

        int warnings = report.Diagnostics.Count(diagnostic => diagnostic.Problem.Kind == ProblemKind.Warning);
        return text.Append(palette.Strong($"{Count(report.Undefined.Count, "fault")} and {Count(warnings, "warning")}"))
            .Append($" in {Count(coverage.Files, "file")} ({Count(coverage.Lines, "line")})")
            .Append(coverage.Silenced == 0 ? "" : $"; {coverage.Silenced} silenced")
            .Append(coverage.Skipped == 0 ? "" : $"; {Count(coverage.Skipped, "file")} skipped").Append('\n').ToString();
    }

    private static string Count(long count, string noun) =>
        string.Create(CultureInfo.InvariantCulture, $"{count:N0} {noun}{(count == 1 ? "" : "s")}");
}
