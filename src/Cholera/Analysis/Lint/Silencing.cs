using Cholera.Diagnostics;
using Cholera.Syntax;

namespace Cholera.Analysis.Lint;

/// <summary>A comment silences the findings that have a place on its line, or on the next if it stands alone.</summary>
internal static class Silencing
{
    private const string Marker = "cholera: ignore";

    /// <summary>The first and last lines of the full expression count as places, and so do the macros that spell a finding.</summary>
    public static bool Covers(Problem finding, Span whole) =>
        finding.Notes.Select(note => note.Span).Concat([finding.Span, whole, whole with { Start = whole.End }]).SelectMany(Spellings)
            .Any(IsMarked);

    private static IEnumerable<Span> Spellings(Span span)
    {
        yield return span;
        for (Expansion? expansion = span.Expansion; expansion is not null; expansion = expansion.Outer)
        {
            yield return expansion.Spelling;
        }
    }

    private static bool IsMarked(Span span) =>
        span.File is { } file && file.LineOf(span.Start) is var line
        && (HasMarker(file.TextOfLine(line), mustBeAlone: false) || (line > 1 && HasMarker(file.TextOfLine(line - 1), mustBeAlone: true)));

    private static bool HasMarker(string line, bool mustBeAlone) =>
        line.Contains(Marker, StringComparison.Ordinal) && new SourceTokenizer().Tokenize(line).ToArray() is var tokens
        && tokens.Any(token => token.Kind == SourceTokenKind.Comment && token.ToStringValue().Contains(Marker, StringComparison.Ordinal))
        && (!mustBeAlone || tokens.All(token => token.Kind == SourceTokenKind.Comment));
}
