using System.Globalization;
using System.Text;
using Cholera.Diagnostics;

namespace Cholera.Reports;

/// <summary>Writes a problem for a reader: the cause in one line, the source with its places marked, and a way out.</summary>
internal sealed class ProblemText(StringBuilder text, Palette palette)
{
    private const int WidestLine = 120;
    private const int MostExpansions = 4;

    /// <summary>The clause in parentheses, after a space, or nothing.</summary>
    public static string Citation(Problem problem) =>
        problem.Clause is not { } clause ? ""
            : char.IsAsciiLetterLower(clause[0]) || clause.Contains(' ') ? $" ({clause})"
            : $" (C17 {clause})";

    public void Write(Problem problem, IEnumerable<Span>? calls = null)
    {
        (string word, Func<string, string> paint) = problem.Kind switch
        {
            ProblemKind.Invalid => ("invalid", palette.Bad),
            ProblemKind.Undefined => ("undefined", palette.Bad),
            ProblemKind.Warning => ("warning", palette.Wary),
            _ => ("unknown", (Func<string, string>)palette.Wary),
        };
        text.Append(paint($"{word}:")).Append(' ').Append(palette.Strong(Palette.Safe(problem.Message + Citation(problem)))).Append('\n');
        Excerpt(new Note(problem.Span, problem.Label ?? ""), [.. problem.Notes, .. Expansions(problem.Span)], paint);
        foreach (Span call in calls ?? [])
        {
            Footnote("note", $"in the call {Diagnostics.Excerpt.Quote(call)} at {Location.Of(call)}");
        }

        Footnote("help", problem.Help);
    }

    public void Footnote(string word, string? sentence)
    {
        if (sentence is not null)
        {
            text.Append(palette.Strong($"{word}:")).Append(' ').Append(Palette.Safe(sentence)).Append('\n');
        }
    }

    public void Excerpt(Note primary, IEnumerable<Note> secondary, Func<string, string> paint)
    {
        Note[] marks = [.. secondary.Prepend(primary).Where(note => note.Span.File is not null)];
        int gutter = marks.Select(note => Location.Of(note.Span)!.Line.ToString(CultureInfo.InvariantCulture).Length)
            .DefaultIfEmpty(1)
            .Max();
        foreach (IGrouping<SourceFile, Note> file in marks.GroupBy(note => note.Span.File!))
        {
            text.Append(' ', gutter)
                .Append(palette.Frame("--> "))
                .Append(Palette.Safe(Location.Of(file.First().Span)!.ToString()))
                .Append('\n');
            Row("", gutter, "");
            int? previous = null;
            foreach (IGrouping<int, Note> line in file.GroupBy(note => file.Key.LineOf(note.Span.Start)).OrderBy(line => line.Key))
            {
                text.Append(line.Key > previous + 1 ? palette.Frame("...") + "\n" : "");
                previous = line.Key;
                Line(
                    file.Key, line.Key, [.. line.OrderBy(note => note.Span.Start)], gutter,
                    note => ReferenceEquals(note, primary) ? ('^', paint) : ('-', palette.Frame));
            }
        }
    }

    private static IEnumerable<Note> Expansions(Span span)
    {
        int count = 0;
        for (Expansion? expansion = span.Expansion; expansion is not null && count++ < MostExpansions; expansion = expansion.Outer)
        {
            if (expansion.Spelling.File is { IsSystem: false })
            {
                yield return new Note(expansion.Spelling, $"in the macro `{expansion.Macro}`");
            }
        }
    }

    private static string Shown(string source) => Palette.Safe(source.Replace("\t", "    ", StringComparison.Ordinal).Replace('\f', ' '));

    /// <summary>East Asian letters and emoji take two cells of a terminal.</summary>
    private static int Width(string shown) => shown.EnumerateRunes().Sum(rune =>
        Rune.GetUnicodeCategory(rune) is UnicodeCategory.NonSpacingMark or UnicodeCategory.Format ? 0
        : rune.Value is (>= 0x2E80 and <= 0xD7A3) or (>= 0xFF01 and <= 0xFF60) or >= 0x1F300 ? 2 : 1);

    private void Line(SourceFile file, int line, Note[] marks, int gutter, Func<Note, (char Symbol, Func<string, string> Paint)> style)
    {
        (string source, int start) = (file.TextOfLine(line), file.StartOfLine(line));
        int from = source.Length <= WidestLine ? 0 : Math.Max(0, marks[0].Span.Start - start - (WidestLine / 4));
        int to = Math.Min(source.Length, from + WidestLine);
        string lead = from > 0 ? "…" : "";
        int Column(int offset) => lead.Length + Width(Shown(source[from..Math.Clamp(offset - start, from, to)]));

        Row(
            file.Presumed(start).Line.ToString(CultureInfo.InvariantCulture), gutter,
            (lead + Shown(source[from..to]) + (to < source.Length ? "…" : "")).TrimEnd());

        // Marks that do not overlap share a row. The last has its label beside it, and the others theirs below.
        for (List<Note> left = [.. marks]; left.Count > 0;)
        {
            (List<Note> row, var underline, int width) = ([], new StringBuilder(), 0);
            foreach (Note mark in left.Where(mark => row.Count == 0 || Column(mark.Span.Start) >= width))
            {
                (int column, (char symbol, Func<string, string> paint)) = (Column(mark.Span.Start), style(mark));
                int length = Math.Max(1, Column(mark.Span.End) - column);
                underline.Append(' ', column - width).Append(paint(new string(symbol, length)));
                width = column + length;
                row.Add(mark);
            }

            Row("", gutter, underline + (row[^1].Text == "" ? "" : " " + style(row[^1]).Paint(Palette.Safe(row[^1].Text))));
            foreach (Note mark in row.SkipLast(1).Reverse().Where(mark => mark.Text != ""))
            {
                Row("", gutter, new string(' ', Column(mark.Span.Start)) + style(mark).Paint(Palette.Safe(mark.Text)));
            }

            left.RemoveAll(mark => row.Contains(mark, ReferenceEqualityComparer.Instance));
        }
    }

    private void Row(string number, int gutter, string rest) =>
        text.Append(palette.Frame(number.PadLeft(gutter) + " |")).Append(rest == "" ? "" : " ").Append(rest).Append('\n');
}
