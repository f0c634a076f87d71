using Superpower;
using Superpower.Model;

namespace Cholera.Syntax;

/// <summary>
/// Translation phase 3: cuts logical text into preprocessing tokens (6.4), comments and line ends. It never fails, since a skipped
/// group may hold anything. Only the absolute part of a position means something: a <c>SourceFile</c> works out lines and columns.
/// </summary>
internal sealed class SourceTokenizer : Tokenizer<SourceTokenKind>
{
    /// <summary>Whether the next token may be a header name (6.4p4).</summary>
    public bool ExpectsHeaderName { get; set; }

    /// <summary>The kind of the one token that a text spells, or null if it spells none or several.</summary>
    public static SourceTokenKind? KindOf(string text) =>
        new SourceTokenizer().Tokenize(text).FirstOrDefault() is { HasValue: true } token && token.Span.Length == text.Length
            && token.Kind is not (SourceTokenKind.Comment or SourceTokenKind.Other) ? token.Kind : null;

    /// <summary>The tokens on demand, so that a directive can change how the next one is read.</summary>
    public IEnumerator<Result<SourceTokenKind>> Open(string text) => Tokenize(new TextSpan(text)).GetEnumerator();

    protected override IEnumerable<Result<SourceTokenKind>> Tokenize(TextSpan span)
    {
        string text = span.Source!;
        for (int at = SkipBlanks(text, span.Position.Absolute); at < text.Length;)
        {
            (SourceTokenKind kind, int end) = Scan(text, at);
            yield return Result.Value(kind, From(text, at), From(text, end));
            at = SkipBlanks(text, end);
        }
    }

    private static TextSpan From(string text, int at) => new(text, new Position(at, 1, at + 1), text.Length - at);

    private static int SkipBlanks(string text, int at)
    {
        while (at < text.Length
            && (text[at] is ' ' or '\t' or '\f' or '\v' or '\0' || (text[at] > '~' && IdentifierCharacters.IsWideSpace(text[at]))))
        {
            at++;
        }

        return at;
    }

    private (SourceTokenKind Kind, int End) Scan(string text, int at)
    {
        ReadOnlySpan<char> rest = text.AsSpan(at);
        if (ExpectsHeaderName && rest[0] is '<' or '"' && rest[1..].IndexOfAny(rest[0] == '<' ? '>' : '"', '\n') is >= 0 and int length
            && rest[length + 1] != '\n')
        {
            return (SourceTokenKind.HeaderName, at + length + 2);
        }

        return rest switch
        {
            ['\n', ..] => (SourceTokenKind.Newline, at + 1),
            ['"' or '\'', ..] => Quoted(text, at),
            ['L' or 'u' or 'U', '"' or '\'', ..] => Quoted(text, at + 1),
            ['u', '8', '"', ..] => Quoted(text, at + 2),
            [(>= 'a' and <= 'z') or (>= 'A' and <= 'Z') or '_' or '$', ..] => (SourceTokenKind.Identifier, EndOfWord(text, at)),
            [>= '0' and <= '9', ..] or ['.', >= '0' and <= '9', ..] => (SourceTokenKind.Number, EndOfNumber(text, at)),
            ['/', '/', ..] => (SourceTokenKind.Comment, rest.IndexOf('\n') is >= 0 and int line ? at + line : text.Length),
            ['/', '*', ..] => (SourceTokenKind.Comment, rest[2..].IndexOf("*/") is >= 0 and int body ? at + body + 4 : text.Length),
            _ when PunctuatorLength(rest) is > 0 and int punctuator => (SourceTokenKind.Punctuator, at + punctuator),
            _ when IdentifierCharacters.LengthAt(text, at, isFirst: true) > 0 => (SourceTokenKind.Identifier, EndOfWord(text, at)),
            _ when IdentifierCharacters.UniversalName(rest, out int name) is not null => (SourceTokenKind.Other, at + name),
            _ => (SourceTokenKind.Other, at + (char.IsSurrogatePair(text, at) ? 2 : 1)),
        };
    }

    /// <summary>punctuator (6.4.6), the longest that fits</summary>
    private static int PunctuatorLength(ReadOnlySpan<char> rest) => rest switch
    {
        ['(' or ')' or ',' or ';' or '[' or ']' or '{' or '}' or '~' or '?', ..] => 1,
        ['%', ':', '%', ':', ..] => 4,
        ['.', '.', '.', ..] or ['<', '<', '=', ..] or ['>', '>', '=', ..] => 3,
        ['+', '+', ..] or ['-', '-' or '>', ..] or ['&', '&', ..] or ['|', '|', ..] or ['#', '#', ..] or ['>', '>', ..] => 2,
        ['<', '<' or ':' or '%', ..] or ['%', '>' or ':', ..] or [':', '>', ..] => 2,
        ['+' or '-' or '*' or '/' or '%' or '&' or '|' or '^' or '<' or '>' or '=' or '!', '=', ..] => 2,
        ['+' or '-' or '*' or '/' or '%' or '&' or '|' or '^' or '<' or '>' or '=' or '!' or '.' or ':' or '#', ..] => 1,
        _ => 0,
    };

    /// <summary>identifier: identifier-nondigit (identifier-nondigit | digit)*</summary>
    private static int EndOfWord(string text, int at)
    {
        while (at < text.Length)
        {
            char character = text[at];
            int length = char.IsAsciiLetterOrDigit(character) || character is '_' or '$' ? 1
                : character is '\\' or > '~' ? IdentifierCharacters.LengthAt(text, at, isFirst: false)
                : 0;
            if (length == 0)
            {
                break;
            }

            at += length;
        }

        return at;
    }

    /// <summary>pp-number: .? digit (digit | identifier-nondigit | [eEpP] sign | .)*</summary>
    private static int EndOfNumber(string text, int at)
    {
        do
        {
            at = EndOfWord(text, at + 1);
        }
        while (at < text.Length && (text[at] == '.' || (text[at] is '+' or '-' && text[at - 1] is 'e' or 'E' or 'p' or 'P')));

        return at;
    }

    /// <summary>character-constant | string-literal, from the opening quote</summary>
    private static (SourceTokenKind Kind, int End) Quoted(string text, int open)
    {
        int at = open + 1;
        for (; at < text.Length && text[at] != '\n'; at++)
        {
            if (text[at] == text[open])
            {
                return (text[open] == '"' ? SourceTokenKind.String : SourceTokenKind.Character, at + 1);
            }

            at += text.AsSpan(at) is ['\\', not '\n', ..] ? 1 : 0;
        }

        return (SourceTokenKind.Other, at);
    }
}
