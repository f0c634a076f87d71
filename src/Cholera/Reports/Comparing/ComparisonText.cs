using System.Text;

namespace Cholera.Reports;

/// <summary>A comparison for a reader: the verdicts, a line for each way to end, and the reasons.</summary>
internal static class ComparisonText
{
    private const int MostRows = 40;
    private const int LongestOutput = 48;
    private const int LongestLine = 100;

    public static string Of(Comparison table, Palette palette)
    {
        (string Name, string Verdict, string Absent)[] heads =
        [
            .. table.Columns.Select(column => (column.Name, JsonReport.Word(column.Report.Verdict), column.IsPartial ? "?" : "-")),
            .. table.Builds.Select(build => (build.Name, table.StandingOf(build), "-")),
        ];
        var text = new StringBuilder();
        Line(heads.Select(head => head.Name), palette.Strong, "");
        Line(heads.Select(head => head.Verdict), word => Paint(word, palette), "");

        // If some rows must go, those that tell the columns apart stay.
        HashSet<Row> shown = [.. table.Rows.OrderBy(row => !table.Builds.Any(build => row.Names.Contains(build.Name)))
            .ThenBy(row => table.Columns.All(column => row.Names.Contains(column.Name))).Take(MostRows)];
        Outcome[] outcomes = [.. shown.Select(row => row.Outcome).OfType<Outcome>()];
        (int stdout, int stderr) = (Shared(outcomes, outcome => outcome.StdoutBytes), Shared(outcomes, outcome => outcome.StderrBytes));
        foreach (Row row in table.Rows.Where(shown.Contains))
        {
            string ending = row.Outcome is { } outcome
                ? TextReport.Summary(outcome, table.Reference.Report.IsOfExpression)
                    + Printed("stdout", outcome.StdoutBytes.Span, stdout) + Printed("stderr", outcome.StderrBytes.Span, stderr)
                : $"undefined: {row.Finding!.Message}{(row.Finding.Location is { } place ? $" ({place})" : "")}";
            Line(heads.Select(head => row.Names.Contains(head.Name) ? "yes" : head.Absent), mark => mark, Palette.Safe(ending));
        }

        text.Append(table.Rows.Count > MostRows ? $"… and {table.Rows.Count - MostRows} more; `--format json` lists them all\n" : "");
        text.Append('\n');
        new Reasons(table).All().ForEach(sentence => Wrap(text, Palette.Safe(sentence)));
        AssumptionText.WriteDeclarations(table.Reference.Report.Assumed, text, palette);
        return text.ToString();

        void Line(IEnumerable<string> cells, Func<string, string> paint, string last)
        {
            IEnumerable<string> padded = cells.Zip(heads, (cell, head) =>
                paint(cell) + new string(' ', Math.Max(head.Name.Length, head.Verdict.Length) + 2 - cell.Length));
            text.Append((string.Concat(padded) + last).TrimEnd()).Append('\n');
        }
    }

    private static string Paint(string verdict, Palette palette) => verdict switch
    {
        "defined" or "inside" => palette.Good(verdict),
        "undefined" or "invalid" or "outside" => palette.Bad(verdict),
        _ => palette.Wary(verdict),
    };

    /// <summary>How much of a stream may be left out because all the outcomes begin with it. A little stays, for context.</summary>
    private static int Shared(Outcome[] outcomes, Func<Outcome, ReadOnlyMemory<byte>> stream) =>
        outcomes.Length < 2 || outcomes.All(outcome => stream(outcome).Length <= LongestOutput)
            ? 0
            : Math.Max(0, outcomes.Min(outcome => stream(outcome).Span.CommonPrefixLength(stream(outcomes[0]).Span)) - (LongestOutput / 4));

    private static string Printed(string name, ReadOnlySpan<byte> bytes, int skipped)
    {
        ReadOnlySpan<byte> rest = bytes[skipped..];
        string shown = Palette.Safe(rest[..Math.Min(rest.Length, LongestOutput)]);
        return bytes.IsEmpty ? "" : $", {name} {(skipped > 0 ? "…" : "")}\"{shown}\"{(rest.Length > LongestOutput ? "…" : "")}";
    }

    private static void Wrap(StringBuilder text, string sentence)
    {
        while (sentence.Length > LongestLine && sentence.LastIndexOf(' ', LongestLine) is > 2 and int space)
        {
            text.Append(sentence, 0, space).Append('\n');
            sentence = "  " + sentence[(space + 1)..];
        }

        text.Append(sentence).Append('\n');
    }
}
