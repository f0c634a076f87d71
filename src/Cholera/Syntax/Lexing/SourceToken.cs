using Cholera.Diagnostics;

namespace Cholera.Syntax;

/// <summary>The kinds of preprocessing token (6.4). A keyword is still an identifier.</summary>
internal enum SourceTokenKind : byte
{
    End,
    Identifier,
    Number,
    Character,
    String,
    Punctuator,
    HeaderName,

    /// <summary>A character that begins no other token, or a quote that is never closed with the rest of its line.</summary>
    Other,

    /// <summary>Stands for an empty macro argument during substitution (6.10.3.3p2).</summary>
    Placemarker,
}

[Flags]
internal enum SourceTokenTraits : byte
{
    None = 0,
    StartsLine = 1,
    FollowsSpace = 2,

    /// <summary>The name of a macro that was met within its own expansion, and is never replaced (6.10.3.4p2).</summary>
    Painted = 4,
}

/// <summary>A preprocessing token. Its text is its spelling, without trigraphs and line splices.</summary>
internal readonly record struct SourceToken(SourceTokenKind Kind, string Text, Span Span, SourceTokenTraits Traits = SourceTokenTraits.None)
{
    public bool StartsLine => (Traits & SourceTokenTraits.StartsLine) != 0;

    public bool FollowsSpace => (Traits & SourceTokenTraits.FollowsSpace) != 0;

    public bool IsPainted => (Traits & SourceTokenTraits.Painted) != 0;

    public bool IsHash => Kind == SourceTokenKind.Punctuator && Text is "#" or "%:";

    public bool IsPaste => Kind == SourceTokenKind.Punctuator && Text is "##" or "%:%:";

    public bool Is(char punctuator) => Kind == SourceTokenKind.Punctuator && Text.Length == 1 && Text[0] == punctuator;

    public SourceToken WithSpace(bool followsSpace) =>
        this with { Traits = followsSpace ? Traits | SourceTokenTraits.FollowsSpace : Traits & ~SourceTokenTraits.FollowsSpace };
}
