using System.Text;

namespace Cholera.Reports;

/// <summary>The end of an expression's report: what its verdict rests on.</summary>
internal static class AssumptionText
{
    private const int WidestLine = 90;
    private const int MostConditions = 8;

    public static void Write(Report report, StringBuilder text, Palette palette)
    {
        var problems = new ProblemText(text, palette);
        WriteDeclarations(report.Assumed, text, palette);
        problems.Footnote("note", report.Tried is null ? null : $"tried {report.Tried}");
        foreach (Trials.Condition condition in report.Conditions.Take(MostConditions))
        {
            problems.Footnote("condition", $"undefined if {condition.Text} (C17 {condition.Kind.Clause})");
        }

        int rest = report.Conditions.Count - MostConditions;
        text.Append(rest > 0 ? $"… and {rest} more; `--format json` lists them all\n" : "");
    }

    public static void WriteDeclarations(IReadOnlyList<string> declarations, StringBuilder text, Palette palette)
    {
        string joined = string.Join(' ', declarations);
        if (joined.Length <= WidestLine)
        {
            new ProblemText(text, palette).Footnote("note", joined == "" ? null : $"assuming `{joined}`");
            return;
        }

        new ProblemText(text, palette).Footnote("note", "assuming");
        text.AppendJoin("", declarations.Select(line => $"  {Palette.Safe(line)}\n"));
    }
}
