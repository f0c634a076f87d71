using System.Globalization;
using System.Numerics;

namespace Cholera.Machine;

/// <summary>Reads the subject sequence of <c>strtod</c> (7.22.1.3), and rounds it once.</summary>
internal static class FloatParser
{
    /// <summary>No boundary between two roundings has this many significant decimal digits, so later ones only break ties.</summary>
    private const int DecisiveDigits = 11600;

    /// <summary>Every format has overflowed, or underflowed to zero, by this power of ten.</summary>
    private const int DecimalRange = 5000;

    /// <summary>An exponent saturates here: further than the digits of any text can bring it back.</summary>
    private const long ExponentCeiling = 1L << 40;

    /// <summary>Reads the longest prefix that is a number. With none, <paramref name="consumed"/> is 0 and so is the result.</summary>
    public static Float80 Parse(ReadOnlySpan<char> text, FloatFormat format, out int consumed, out bool outOfRange)
    {
        int signLength = text is ['+' or '-', ..] ? 1 : 0;
        RoundedFloat magnitude = ParseMagnitude(text[signLength..], format, out int length);
        consumed = length == 0 ? 0 : signLength + length;
        outOfRange = magnitude.OutOfRange;
        return magnitude.Value.WithSign(length > 0 && text[0] == '-');
    }

    /// <summary>The NaN that <c>nan(tag)</c> names: a tag that is an integer constant is its payload.</summary>
    public static Float80 TaggedNaN(ReadOnlySpan<char> tag, FloatFormat format)
    {
        uint radix = tag is ['0', 'x' or 'X', _, ..] ? 16u : tag is ['0', ..] ? 8u : 10u;
        UInt128 payload = 0;
        foreach (char character in radix == 16 ? tag[2..] : tag)
        {
            if (DigitValue(character) >= radix)
            {
                return Float80.NaN;
            }

            payload = UInt128.Min((payload * radix) + DigitValue(character), ulong.MaxValue);
        }

        return Float80.NaN with { Significand = Float80.NaN.Significand | ((ulong)payload << (64 - format.Precision())) };
    }

    private static RoundedFloat ParseMagnitude(ReadOnlySpan<char> text, FloatFormat format, out int length)
    {
        if (text.StartsWith("inf", StringComparison.OrdinalIgnoreCase))
        {
            length = text.StartsWith("infinity", StringComparison.OrdinalIgnoreCase) ? 8 : 3;
            return new(Float80.Infinity);
        }

        if (text.StartsWith("nan", StringComparison.OrdinalIgnoreCase))
        {
            return new(ParseNaN(text, format, out length));
        }

        if (text is ['0', 'x' or 'X', ..] && Scan(text[2..], 16) is { Length: > 0 } hexadecimal)
        {
            length = 2 + hexadecimal.Length;
            return RoundHexadecimal(hexadecimal.Digits, hexadecimal.Exponent, format);
        }

        var (digits, exponent, scanned) = Scan(text, 10);
        length = scanned;
        return RoundDecimal(digits, exponent, format);
    }

    private static Float80 ParseNaN(ReadOnlySpan<char> text, FloatFormat format, out int length)
    {
        int end = 4;
        while (end < text.Length && (char.IsAsciiLetterOrDigit(text[end]) || text[end] == '_'))
        {
            end++;
        }

        bool tagged = end < text.Length && text[3] == '(' && text[end] == ')';
        length = tagged ? end + 1 : 3;
        return tagged ? TaggedNaN(text[4..end], format) : Float80.NaN;
    }

    /// <summary>The digits with no zero at either end, and the power of ten (of two, in hexadecimal) that scales them.</summary>
    private static (string Digits, long Exponent, int Length) Scan(ReadOnlySpan<char> text, uint radix)
    {
        ReadOnlySpan<char> whole = LeadingDigits(text, radix);
        bool hasPoint = text[whole.Length..] is ['.', ..];
        ReadOnlySpan<char> fraction = hasPoint ? LeadingDigits(text[(whole.Length + 1)..], radix) : [];
        if (whole.IsEmpty && fraction.IsEmpty)
        {
            return ("", 0, 0);
        }

        int length = whole.Length + (hasPoint ? 1 : 0) + fraction.Length;
        long exponent = ScanExponent(text[length..], radix == 16 ? 'p' : 'e', out int exponentLength);
        string digits = string.Concat(whole, fraction).TrimStart('0');
        string trimmed = digits.TrimEnd('0');
        long places = digits.Length - trimmed.Length - fraction.Length;
        return (trimmed, exponent + (radix == 16 ? 4 * places : places), length + exponentLength);
    }

    private static long ScanExponent(ReadOnlySpan<char> text, char marker, out int length)
    {
        length = 0;
        if (text.IsEmpty || (text[0] | 0x20) != marker)
        {
            return 0;
        }

        int start = text is [_, '+' or '-', ..] ? 2 : 1;
        long exponent = 0;
        ReadOnlySpan<char> digits = LeadingDigits(text[start..], 10);
        foreach (char digit in digits)
        {
            exponent = Math.Min((exponent * 10) + DigitValue(digit), ExponentCeiling);
        }

        length = digits.IsEmpty ? 0 : start + digits.Length;
        return text is [_, '-', ..] ? -exponent : exponent;
    }

    private static ReadOnlySpan<char> LeadingDigits(ReadOnlySpan<char> text, uint radix)
    {
        int count = 0;
        while (count < text.Length && DigitValue(text[count]) < radix)
        {
            count++;
        }

        return text[..count];
    }

    private static uint DigitValue(char character) =>
        char.IsAsciiDigit(character) ? (uint)(character - '0')
        : char.IsAsciiLetter(character) ? (uint)((character | 0x20) - 'a' + 10)
        : uint.MaxValue;

    private static UInt128 Accumulate(ReadOnlySpan<char> digits, uint radix)
    {
        UInt128 value = 0;
        foreach (char digit in digits)
        {
            value = (value * radix) + DigitValue(digit);
        }

        return value;
    }

    private static RoundedFloat RoundHexadecimal(string digits, long exponent, FloatFormat format)
    {
        int kept = Math.Min(digits.Length, 32);
        long dropped = digits.Length - kept;
        return FloatRounding.Round(false, Accumulate(digits.AsSpan(0, kept), 16), exponent + (4 * dropped), format, dropped > 0);
    }

    private static RoundedFloat RoundDecimal(string digits, long exponent, FloatFormat format)
    {
        if (digits.Length == 0)
        {
            return new(Float80.Zero);
        }

        if (digits.Length <= 19 && Math.Abs(exponent) <= 25)
        {
            return RoundShortDecimal(Accumulate(digits, 10), (int)exponent, format);
        }

        long magnitude = exponent + digits.Length;
        if (Math.Abs(magnitude) > DecimalRange)
        {
            return new(magnitude > 0 ? Float80.Infinity : Float80.Zero, OutOfRange: true);
        }

        if (digits.Length > DecisiveDigits)
        {
            digits = string.Concat(digits.AsSpan(0, DecisiveDigits), "1");
            exponent = magnitude - digits.Length;
        }

        var mantissa = BigInteger.Parse(digits, NumberStyles.None, CultureInfo.InvariantCulture);
        var power = BigInteger.Pow(5, (int)Math.Abs(exponent));
        return exponent >= 0
            ? FloatRounding.RoundBig(false, mantissa * power, exponent, format)
            : FloatRounding.RoundRatio(false, mantissa, power, exponent, format);
    }

    /// <summary>5^25 has 59 bits, so a product fits in 128 and a quotient keeps 69.</summary>
    private static RoundedFloat RoundShortDecimal(UInt128 mantissa, int exponent, FloatFormat format)
    {
        ulong power = 1;
        for (int count = Math.Abs(exponent); count > 0; count--)
        {
            power *= 5;
        }

        if (exponent >= 0)
        {
            return FloatRounding.Round(false, mantissa * power, exponent, format);
        }

        int shift = (int)UInt128.LeadingZeroCount(mantissa);
        var (quotient, remainder) = UInt128.DivRem(mantissa << shift, power);
        return FloatRounding.Round(false, quotient, exponent - shift, format, remainder != 0);
    }
}
