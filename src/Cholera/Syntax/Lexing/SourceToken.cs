using System.Text;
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

    /// <summary>Like a comment, seen only between the tokenizer and the <see cref="Lexer"/>.</summary>
    Newline,
    Comment,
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
    public bool IsEnd => Kind == SourceTokenKind.End;

    public bool IsIdentifier => Kind == SourceTokenKind.Identifier;

    /// <summary>The empty span just behind the token, where something that is missing belongs.</summary>
    public Span Behind => new(Span.File, Span.End, Span.End);

    /// <summary>The token as a message names it.</summary>
    public string Quoted => IsEnd ? "the end of the input" : Quote(Text);

    public bool StartsLine => (Traits & SourceTokenTraits.StartsLine) != 0;

    public bool FollowsSpace => (Traits & SourceTokenTraits.FollowsSpace) != 0;

    public bool IsPainted => (Traits & SourceTokenTraits.Painted) != 0;

    public bool IsHash => Kind == SourceTokenKind.Punctuator && Text is "#" or "%:";

    public bool IsPaste => Kind == SourceTokenKind.Punctuator && Text is "##" or "%:%:";

    /// <summary>Source text in backticks, cut to a length that fits a message, with no control characters.</summary>
    public static string Quote(string text)
    {
        const int longest = 60;
        string shown = string.Concat(text.EnumerateRunes().Take(longest).Select(rune => Rune.IsControl(rune) ? "\uFFFD" : rune.ToString()));
        return text.Length > longest ? $"`{shown}…`" : $"`{shown}`";
    }

    /// <summary>The tokens as text, with one space wherever there was any between two.</summary>
    public static string Spell(IEnumerable<SourceToken> tokens) =>
        string.Concat(tokens.Select((token, index) => index > 0 && token.FollowsSpace ? " " + token.Text : token.Text));

    public bool Is(char punctuator) => Kind == SourceTokenKind.Punctuator && Text.Length == 1 && Text[0] == punctuator;

    public SourceToken WithSpace(bool followsSpace) =>
        this with { Traits = followsSpace ? Traits | SourceTokenTraits.FollowsSpace : Traits & ~SourceTokenTraits.FollowsSpace };
}
