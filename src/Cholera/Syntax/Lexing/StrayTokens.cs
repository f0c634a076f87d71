using Cholera.Diagnostics;

namespace Cholera.Syntax;

/// <summary>Says why a preprocessing token is no token of C (6.4p2).</summary>
internal static class StrayTokens
{
    /// <summary>Windows-1252's characters for the bytes from 0x91 on.</summary>
    private const string LegacyPunctuation = "‘’“”•–—";

    public static bool IsOpenQuote(in SourceToken token) =>
        token.Kind == SourceTokenKind.Other && token.Text.AsSpan().ContainsAny('"', '\'');

    public static Problem Explain(SourceToken token)
    {
        byte? raw = SourceDecoder.RawByte(token.Text[0]);
        char first = raw is >= 0x91 and <= 0x97 ? LegacyPunctuation[raw.Value - 0x91] : token.Text[0];
        (string message, string? help) = first switch
        {
            '“' or '”' or '„' or '″' or '«' or '»' => ($"`{first}` is a typographic quote, which C does not have", "write a plain `\"`"),
            '‘' or '’' or '‚' or '′' or '´' => ($"`{first}` is a typographic quote, which C does not have", "write a plain `'`"),
            (>= '\u2010' and <= '\u2015') or '\u2212' =>
                ($"`{first}` is a typographic dash, which C does not have", "write a plain `-`, or `--` if it was a decrement"),
            '…' => ("`…` is a typographic ellipsis, which C does not have", "write three dots"),
            _ when raw is not null => ($"stray byte 0x{raw:X2}, which is not UTF-8", "save the file as UTF-8"),
            _ when IsOpenQuote(token) =>
                ($"missing the closing `{token.Text[token.Text.AsSpan().IndexOfAny('"', '\'')]}` on this line", null),
            '\\' when token.Text.Length > 1 => ($"the universal character name {token.Quoted} is not allowed here in an identifier", null),
            < ' ' or > '~' =>
                ($"stray character U+{(char.IsSurrogatePair(token.Text, 0) ? char.ConvertToUtf32(token.Text, 0) : first):X4}", null),
            _ when token.IsHash => ($"stray {token.Quoted}", "a directive must start its own line, and cannot come from a macro"),
            _ => ($"stray {token.Quoted}", (string?)null),
        };
        string reading = first == token.Text[0] ? "" : $" (the byte 0x{raw:X2}, read as Windows-1252)";
        return Problem.Invalid(message + reading, token.Span, "6.4p2") with { Help = help };
    }
}
