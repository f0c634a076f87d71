using Cholera.Diagnostics;

namespace Cholera.Syntax;

/// <summary>Reads a preprocessing number as an integer constant (6.4.4.1) or a floating one (6.4.4.2).</summary>
internal static class NumberLiterals
{
    public static ExpressionSyntax Read(in SourceToken token)
    {
        string text = token.Text;
        (int radix, int start) = text switch
        {
            ['0', 'x' or 'X', ..] => (16, 2),
            ['0', 'b' or 'B', '0' or '1', ..] => (2, 2),
            ['0', ..] => (8, 0),
            _ => (10, 0),
        };
        int end = SkipDigits(text, start, radix == 16);
        bool isFloating = radix != 2 && end < text.Length && (text[end] == '.' || IsExponent(text[end], radix == 16));
        return isFloating ? Floating(token, start, end, radix == 16) : Integer(token, start, end, radix);
    }

    private static bool IsExponent(char letter, bool isHexadecimal) => isHexadecimal ? letter is 'p' or 'P' : letter is 'e' or 'E';

    private static int SkipDigits(string text, int at, bool isHexadecimal)
    {
        while (at < text.Length && (isHexadecimal ? char.IsAsciiHexDigit(text[at]) : char.IsAsciiDigit(text[at])))
        {
            at++;
        }

        return at;
    }

    /// <summary>integer-constant: prefix? digit+ (u? (l | ll)? | (l | ll) u)</summary>
    private static IntegerLiteralSyntax Integer(in SourceToken token, int start, int end, int radix)
    {
        UInt128 value = 0;
        foreach (char character in token.Text.AsSpan(start, end - start))
        {
            uint digit = (uint)(character <= '9' ? character - '0' : (character | ' ') - 'a' + 10);
            if (digit >= radix)
            {
                throw Malformed(token, $"invalid digit `{character}` in the {(radix == 8 ? "octal" : "binary")} constant");
            }

            if (value > ulong.MaxValue && value > (UInt128.MaxValue - digit) / (uint)radix)
            {
                throw Malformed(token, "no integer type can hold the constant");
            }

            value = (value * (uint)radix) + digit;
        }

        string suffix = WithoutImaginary(token.Text[end..], out bool isImaginary);
        string size = suffix is ['u' or 'U', ..] ? suffix[1..] : suffix is [.., 'u' or 'U'] ? suffix[..^1] : suffix;
        return start == end ? throw Malformed(token, "no digits in the hexadecimal constant")
            : size is not ("" or "l" or "L" or "ll" or "LL") ? throw BadSuffix(token, end, "integer")
            : new IntegerLiteralSyntax(value, radix, size.Length < suffix.Length, size.Length, isImaginary, token.Span);
    }

    /// <summary>floating-constant: prefix? digit* .? digit* exponent-part? [flFL]?</summary>
    private static FloatingLiteralSyntax Floating(in SourceToken token, int start, int end, bool isHexadecimal)
    {
        string text = token.Text;
        end = text[end] == '.' ? SkipDigits(text, end + 1, isHexadecimal) : end;
        if (text.AsSpan(start, end - start) is "" or ".")
        {
            throw Malformed(token, "no digits in the floating constant");
        }

        if (end < text.Length && IsExponent(text[end], isHexadecimal))
        {
            int digits = end + (text.AsSpan(end) is [_, '+' or '-', ..] ? 2 : 1);
            end = SkipDigits(text, digits, isHexadecimal: false);
            if (end == digits)
            {
                throw Malformed(token, "no digits in the exponent of");
            }
        }
        else if (isHexadecimal)
        {
            throw Malformed(token, "no `p` exponent in the hexadecimal floating constant");
        }

        FloatingSuffix suffix = WithoutImaginary(text[end..], out bool isImaginary).ToLowerInvariant() switch
        {
            "" => FloatingSuffix.None,
            "f" => FloatingSuffix.Float,
            "l" => FloatingSuffix.LongDouble,
            "f16" or "f32" or "f64" or "f128" or "f32x" or "f64x" or "q" or "w" or "df" or "dd" or "dl" =>
                throw Problem.Unsupported($"the floating suffix `{text[end..]}` is not supported", token.Span).Raise(),
            _ => throw BadSuffix(token, end, "floating"),
        };
        return new FloatingLiteralSyntax(text[..end], suffix, isImaginary, token.Span);
    }

    private static string WithoutImaginary(string suffix, out bool isImaginary)
    {
        int at = suffix.Length == 0 ? -1 : suffix.AsSpan().IndexOfAny("ijIJ");
        isImaginary = at >= 0;
        return isImaginary ? suffix.Remove(at, 1) : suffix;
    }

    private static ProblemException BadSuffix(in SourceToken token, int end, string kind) =>
        Malformed(token, $"invalid suffix {SourceToken.Quote(token.Text[end..])} on the {kind} constant");

    private static ProblemException Malformed(in SourceToken token, string fault) =>
        Problem.Invalid($"{fault} {token.Quoted}", token.Span, "6.4.4").Raise();
}
