using System.Globalization;
using System.Text;
using Cholera.Diagnostics;

namespace Cholera.Syntax;

/// <summary>Reads character constants (6.4.4.4) and string literals (6.4.5), with their escape sequences.</summary>
internal static class TextLiterals
{
    /// <summary>The last one, for the escape character, is GNU's.</summary>
    private const string SimpleEscapes = "'\"?\\abfnrtve";
    private const string SimpleMeanings = "'\"?\\\a\b\f\n\r\t\v\e";

    public static CharacterLiteralSyntax Character(in SourceToken token)
    {
        ImmutableArray<LiteralElement>.Builder elements = ImmutableArray.CreateBuilder<LiteralElement>(1);
        AddElements(token, elements);
        return elements.Count == 0
            ? throw Problem.Invalid("a character constant cannot be empty", token.Span, "6.4.4.4p1").Raise()
            : new CharacterLiteralSyntax(PrefixOf(token), elements.DrainToImmutable(), token.Span);
    }

    /// <summary>Translation phases 5 and 6 for one or more adjacent string literals.</summary>
    public static StringLiteralSyntax Join(ReadOnlySpan<SourceToken> tokens)
    {
        int capacity = 0;
        LiteralPrefix prefix = LiteralPrefix.None;
        foreach (SourceToken token in tokens)
        {
            LiteralPrefix next = PrefixOf(token);
            if (next != prefix && next != LiteralPrefix.None && prefix != LiteralPrefix.None)
            {
                throw Problem.Invalid("string literals with different prefixes cannot be joined", token.Span, "6.4.5p2").Raise();
            }

            prefix = next == LiteralPrefix.None ? prefix : next;
            capacity += token.Text.Length - 2;
        }

        ImmutableArray<LiteralElement>.Builder elements = ImmutableArray.CreateBuilder<LiteralElement>(capacity);
        foreach (SourceToken token in tokens)
        {
            AddElements(token, elements);
        }

        return new StringLiteralSyntax(prefix, elements.DrainToImmutable(), tokens[0].Span.To(tokens[^1].Span));
    }

    /// <summary>The bytes of a literal with no prefix.</summary>
    public static byte[] Utf8(ImmutableArray<LiteralElement> elements) =>
    [
        .. elements.SelectMany(element =>
            element.IsNumeric ? [(byte)element.Value] : Encoding.UTF8.GetBytes(char.ConvertFromUtf32((int)element.Value))),
    ];

    private static LiteralPrefix PrefixOf(in SourceToken token) => token.Text switch
    {
        ['u', '8', ..] => LiteralPrefix.Utf8,
        ['u', ..] => LiteralPrefix.Utf16,
        ['U', ..] => LiteralPrefix.Utf32,
        ['L', ..] => LiteralPrefix.Wide,
        _ => LiteralPrefix.None,
    };

    private static void AddElements(in SourceToken token, ImmutableArray<LiteralElement>.Builder elements)
    {
        string text = token.Text;
        for (int at = text.IndexOf(text[^1]) + 1, length; at < text.Length - 1; at += length)
        {
            length = char.IsSurrogatePair(text, at) ? 2 : 1;
            elements.Add(
                text[at] == '\\' ? Escape(token, at, out length)
                : length == 2 ? new LiteralElement((uint)char.ConvertToUtf32(text, at), IsNumeric: false)
                : SourceDecoder.RawByte(text[at]) is byte raw ? new LiteralElement(raw, IsNumeric: true)
                : new LiteralElement(char.IsSurrogate(text[at]) ? '\uFFFD' : text[at], IsNumeric: false));
        }
    }

    /// <summary>escape-sequence: \ simple | \ octal-digit{1,3} | \x hexadecimal-digit+ | universal-character-name</summary>
    private static LiteralElement Escape(in SourceToken token, int at, out int length)
    {
        ReadOnlySpan<char> rest = token.Text.AsSpan(at);
        length = 2;
        uint value;
        switch (rest[1])
        {
            case >= '0' and <= '7':
                for (value = (uint)(rest[1] - '0'); length < 4 && rest[length] is >= '0' and <= '7'; length++)
                {
                    value = (value * 8) + (uint)(rest[length] - '0');
                }

                return new LiteralElement(value, IsNumeric: true);
            case 'x':
                while (char.IsAsciiHexDigit(rest[length]))
                {
                    length++;
                }

                return uint.TryParse(rest[2..length], NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out value)
                    ? new LiteralElement(value, IsNumeric: true)
                    : throw BadEscape(token, at, length, length == 2 ? "has no hexadecimal digits" : "is out of range", "6.4.4.4");
            case 'u' or 'U':
                value = IdentifierCharacters.UniversalName(rest, out length)
                    ?? throw BadEscape(token, at, 2, $"needs {length - 2} hexadecimal digits", "6.4.3p1");
                return value is (< 0xA0 and not ('$' or '@' or '`')) or (>= 0xD800 and <= 0xDFFF) or > 0x10FFFF
                    ? throw BadEscape(token, at, length, "is not a valid universal character name", "6.4.3p2")
                    : new LiteralElement(value, IsNumeric: false);
            default:
                return SimpleEscapes.IndexOf(rest[1]) is >= 0 and int simple
                    ? new LiteralElement(SimpleMeanings[simple], IsNumeric: false)
                    : throw BadEscape(token, at, length, "is unknown", "6.4.4.4p1");
        }
    }

    private static ProblemException BadEscape(in SourceToken token, int at, int length, string fault, string clause)
    {
        Span span = token.Span.Text == token.Text
            ? token.Span with { Start = token.Span.Start + at, End = token.Span.Start + at + length }
            : token.Span;
        return Problem.Invalid($"the escape sequence {SourceToken.Quote(token.Text.Substring(at, length))} {fault}", span, clause).Raise();
    }
}
