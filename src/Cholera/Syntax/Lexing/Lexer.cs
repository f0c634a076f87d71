using Cholera.Diagnostics;
using Superpower.Model;

namespace Cholera.Syntax;

/// <summary>Reads the preprocessing tokens of one file, a token or a line at a time, and gives them their places in it.</summary>
internal sealed class Lexer
{
    private static readonly string?[] SingleCharacters = new string?[128];

    private readonly SourceFile file;
    private readonly LogicalText logical;
    private readonly SourceTokenizer tokenizer = new();
    private readonly IEnumerator<Result<SourceTokenKind>> pieces;
    private readonly List<Span>? annotations;
    private readonly List<SourceToken> line = [];
    private SourceTokenKind kind = SourceTokenKind.Newline;
    private SourceTokenTraits traits;
    private int start;
    private int end;
    private SourceToken? peeked;

    /// <summary>ACSL comments are added to the list, if there is one.</summary>
    public Lexer(SourceFile file, LogicalText logical, List<Span>? annotations = null)
    {
        this.file = file;
        this.logical = logical;
        this.annotations = annotations;
        pieces = tokenizer.Open(logical.Text);
    }

    /// <summary>The physical line after the directive that was just read.</summary>
    public int NextLine => file.LineOf(logical.Physical(start)) + 1;

    /// <summary>All the tokens of a text that is no file, such as the body of a predefined macro.</summary>
    public static List<SourceToken> ReadAll(SourceFile text)
    {
        var lexer = new Lexer(text, LogicalText.Verbatim(text.Text));
        List<SourceToken> tokens = [];
        while (lexer.Next() is { IsEnd: false } token)
        {
            tokens.Add(token);
        }

        return tokens;
    }

    public SourceToken Peek() => peeked ??= Next();

    public SourceToken Next()
    {
        if (peeked is SourceToken token)
        {
            peeked = null;
            return token;
        }

        do
        {
            Advance(isSkipping: false);
        }
        while (kind == SourceTokenKind.Newline);

        return Current();
    }

    /// <summary>The tokens of a directive, after its <c>#</c>. The list is used again for the next one.</summary>
    public List<SourceToken> RestOfLine()
    {
        line.Clear();
        for (Advance(isSkipping: false); kind is not (SourceTokenKind.Newline or SourceTokenKind.End); Advance(isSkipping: false))
        {
            line.Add(Current());
            tokenizer.ExpectsHeaderName =
                line is [{ Text: "include" or "include_next" }] or [.., { Text: "__has_include" or "__has_include_next" }, { Text: "(" }];
        }

        tokenizer.ExpectsHeaderName = false;
        return line;
    }

    /// <summary>Passes over text as far as the <c>#</c> of the next directive, and returns that or the end.</summary>
    public SourceToken SkipToDirective()
    {
        while (true)
        {
            Advance(isSkipping: true);
            bool startsLine = kind == SourceTokenKind.Punctuator && (traits & SourceTokenTraits.StartsLine) != 0;
            if (kind == SourceTokenKind.End || (startsLine && Current().IsHash))
            {
                return Current();
            }
        }
    }

    private void Advance(bool isSkipping)
    {
        traits = kind == SourceTokenKind.Newline ? SourceTokenTraits.StartsLine | SourceTokenTraits.FollowsSpace : SourceTokenTraits.None;
        while (pieces.MoveNext())
        {
            Result<SourceTokenKind> piece = pieces.Current;
            kind = piece.Value;
            start = piece.Location.Position.Absolute;
            traits |= start > end || kind == SourceTokenKind.Comment ? SourceTokenTraits.FollowsSpace : SourceTokenTraits.None;
            end = piece.Remainder.Position.Absolute;
            if (kind != SourceTokenKind.Comment)
            {
                return;
            }

            PassComment(isSkipping);
        }

        kind = SourceTokenKind.End;
        start = end = logical.Text.Length;
    }

    private void PassComment(bool isSkipping)
    {
        ReadOnlySpan<char> comment = logical.Text.AsSpan(start, end - start);
        if (comment[1] == '*' && comment is not [_, _, .., '*', '/'])
        {
            throw Problem.Invalid("this comment is never closed", SpanOf(start, start + 2), "5.1.1.2p1").Raise();
        }

        if (!isSkipping && comment is [_, _, '@', ..])
        {
            annotations?.Add(SpanOf(start, end));
        }
    }

    private Span SpanOf(int from, int to) => new(file, logical.Physical(from), logical.PhysicalEnd(to - 1, file.Text));

    private SourceToken Current()
    {
        if (kind == SourceTokenKind.End)
        {
            return new SourceToken(kind, "", new Span(file, file.Text.Length, file.Text.Length));
        }

        char first = logical.Text[start];
        string text = end == start + 1 && char.IsAscii(first) ? SingleCharacters[first] ??= first.ToString() : logical.Text[start..end];
        return new SourceToken(
            kind, kind == SourceTokenKind.Identifier ? IdentifierCharacters.Normalize(text) : text, SpanOf(start, end), traits);
    }
}
