namespace Cholera.Diagnostics;

/// <summary>
/// A stretch of source as the user sees it. A token from a macro's body has the span of the outermost invocation,
/// and <paramref name="Expansion"/> tells where it was spelled; a token from a macro's argument keeps its own span.
/// The default span is nowhere.
/// </summary>
internal readonly record struct Span(SourceFile? File, int Start, int End, Expansion? Expansion = null)
{
    public string Text => File?.Text[Start..End] ?? "";

    /// <summary>The smallest span that covers both, or this one if they are in different files.</summary>
    public Span To(Span other) =>
        File is null ? other
        : File != other.File ? this
        : new Span(
            File, Math.Min(Start, other.Start), Math.Max(End, other.End), Start == other.Start && End == other.End ? Expansion : null);
}

/// <summary>The macro whose body holds a token, the token's place in that body, and the expansion that invoked the macro.</summary>
internal sealed class Expansion(string macro, Span spelling, Expansion? outer)
{
    public string Macro { get; } = macro;

    public Span Spelling { get; } = spelling;

    public Expansion? Outer { get; } = outer;
}
