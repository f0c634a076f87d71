using Cholera.Diagnostics;

namespace Cholera.Syntax;

/// <summary>An integer constant (6.4.4.1). The checker chooses its type, or finds that none holds it.</summary>
/// <param name="Value">Its value.</param>
/// <param name="Radix">2, 8, 10 or 16.</param>
/// <param name="IsUnsigned">The suffix has <c>u</c>.</param>
/// <param name="Longs">0, 1 for <c>l</c> or 2 for <c>ll</c>.</param>
/// <param name="IsImaginary">The suffix has GNU's <c>i</c> or <c>j</c>.</param>
/// <param name="Span">Where it is.</param>
internal sealed record IntegerLiteralSyntax(UInt128 Value, int Radix, bool IsUnsigned, int Longs, bool IsImaginary, Span Span)
    : ExpressionSyntax(Span);

internal enum FloatingSuffix
{
    None,
    Float,
    LongDouble,
}

/// <summary>
/// A floating constant (6.4.4.2). The digits are well formed and are all of it but the suffix, as <c>strtod</c> reads them:
/// <c>1.5e-3</c>, <c>.5</c>, <c>0x1.8p3</c>. An imaginary one has GNU's suffix <c>i</c> or <c>j</c>.
/// </summary>
internal sealed record FloatingLiteralSyntax(string Digits, FloatingSuffix Suffix, bool IsImaginary, Span Span) : ExpressionSyntax(Span);

internal enum LiteralPrefix
{
    None,

    /// <summary><c>u8</c></summary>
    Utf8,

    /// <summary><c>u</c></summary>
    Utf16,

    /// <summary><c>U</c></summary>
    Utf32,

    /// <summary><c>L</c></summary>
    Wide,
}

/// <summary>
/// A code point, for the checker to encode; or, if numeric, one code unit as it stands, whose range the checker must test:
/// an octal or hexadecimal escape, or a byte of the source that is not UTF-8.
/// </summary>
internal readonly record struct LiteralElement(uint Value, bool IsNumeric);

/// <summary>A character constant (6.4.4.4), of at least one element.</summary>
internal sealed record CharacterLiteralSyntax(LiteralPrefix Prefix, ImmutableArray<LiteralElement> Elements, Span Span) : ExpressionSyntax(
    Span);

/// <summary>Adjacent string literals, joined (6.4.5p5), without the closing zero.</summary>
internal sealed record StringLiteralSyntax(LiteralPrefix Prefix, ImmutableArray<LiteralElement> Elements, Span Span) : ExpressionSyntax(
    Span);
