using System.Globalization;
using System.Numerics;

namespace Cholera.Machine;

/// <summary>Writes floating-point numbers as <c>printf</c> does (7.21.6.1p8), from their exact values.</summary>
internal static class FloatFormatter
{
    private const int DefaultPrecision = 6;
    private const double Log10Of2 = 0.30102999566398120;

    /// <summary>One of the conversions <c>aAeEfFgG</c>, without sign or padding. <c>%a</c> includes its <c>0x</c>.</summary>
    public static string Format(Float80 magnitude, FloatFormat format, char conversion, int? precision, bool alternate)
    {
        precision = precision < 0 ? null : precision;
        string text = char.ToLowerInvariant(conversion) switch
        {
            _ when magnitude.IsNaN => "nan",
            _ when magnitude.IsInfinity => "inf",
            'a' => Hexadecimal(magnitude, format, precision, alternate),
            'e' => Scientific(magnitude, precision ?? DefaultPrecision, alternate),
            'f' => Positional(Scaled(magnitude, precision ?? DefaultPrecision), precision ?? DefaultPrecision, alternate),
            'g' => General(magnitude, Math.Max(precision ?? DefaultPrecision, 1), alternate),
            _ => throw new ArgumentOutOfRangeException(nameof(conversion)),
        };
        return char.IsAsciiLetterUpper(conversion) ? text.ToUpperInvariant() : text;
    }

    /// <summary>The value with its sign, rounded to the fewest digits that read back as it.</summary>
    public static string Shortest(Float80 value, FloatFormat format)
    {
        string sign = value.IsNegative ? "-" : "";
        if (!value.IsFinite)
        {
            return sign + Format(value, format, 'g', null, alternate: false);
        }

        Float80 magnitude = FloatRounding.Round(value.Magnitude, format).Value;
        int count = 1;
        while (magnitude.IsFinite && FloatParser.Parse(Scientific(magnitude, count - 1, false), format, out _, out _) != magnitude)
        {
            count++;
        }

        // 100 reads better than 1e+02.
        int exponent = Significant(value, count).Exponent;
        return sign + Format(magnitude, format, 'g', exponent < 16 ? Math.Max(count, exponent + 1) : count, alternate: false);
    }

    private static string Scientific(Float80 value, int precision, bool alternate)
    {
        var (digits, exponent) = Significant(value, precision + 1);
        return Positional(digits, precision, alternate) + ExponentSuffix('e', exponent, 2);
    }

    private static string General(Float80 value, int precision, bool alternate)
    {
        // Without `#` the trailing zeros go, so digits beyond the exact expansion need not be made.
        int count = alternate ? precision : Math.Min(precision, Math.Abs(value.UnitExponent) + 20);
        var (digits, exponent) = Significant(value, count);
        bool positional = exponent >= -4 && exponent < precision;
        string text = Positional(digits, count - 1 - (positional ? exponent : 0), alternate);
        if (!alternate && text.Contains('.'))
        {
            text = text.TrimEnd('0').TrimEnd('.');
        }

        return positional ? text : text + ExponentSuffix('e', exponent, 2);
    }

    /// <summary>A double leads with its integer bit. A long double leads with its top four bits.</summary>
    private static string Hexadecimal(Float80 value, FloatFormat format, int? precision, bool alternate)
    {
        var (mantissa, exponent, places) = (value.Significand, value.UnitExponent + 60, 15);
        if (format != FloatFormat.Extended)
        {
            exponent = Math.Max(value.LeadingExponent, FloatFormat.Double.MinExponent());
            (mantissa, places) = (value.IsZero ? 0 : mantissa >> (exponent - 52 - value.UnitExponent), 13);
        }

        int kept = Math.Min(precision ?? places - Math.Min(BitOperations.TrailingZeroCount(mantissa) / 4, places), places);
        mantissa = (ulong)FloatRounding.ShiftRightToEven(mantissa, 4 * (places - kept));
        if (mantissa >> (4 * kept) > 0xF)
        {
            (mantissa, exponent) = (mantissa >> 4, exponent + 4);
        }

        string digits = mantissa.ToString("x", CultureInfo.InvariantCulture) + new string('0', (precision ?? kept) - kept);
        return "0x" + Positional(digits, precision ?? kept, alternate) + ExponentSuffix('p', value.IsZero ? 0 : exponent, 1);
    }

    private static string Positional(string digits, int places, bool alternate)
    {
        digits = digits.PadLeft(places + 1, '0');
        return places > 0 || alternate ? digits.Insert(digits.Length - places, ".") : digits;
    }

    private static string ExponentSuffix(char marker, int exponent, int width) =>
        marker + (exponent < 0 ? "-" : "+") + Math.Abs(exponent).ToString(CultureInfo.InvariantCulture).PadLeft(width, '0');

    /// <summary>The leading digits, rounded, and the power of ten of the first.</summary>
    private static (string Digits, int Exponent) Significant(Float80 value, int count)
    {
        if (value.IsZero)
        {
            return (new string('0', count), 0);
        }

        // The estimate is never too high, and each digit too many shows that it is too low.
        for (int exponent = (int)Math.Floor(value.LeadingExponent * Log10Of2); ; exponent++)
        {
            string digits = Scaled(value, count - 1 - exponent);
            if (digits.Length <= count)
            {
                return (digits, exponent);
            }
        }
    }

    /// <summary>The digits of the integer nearest to |value| × 10^places, ties to even.</summary>
    private static string Scaled(Float80 value, int places)
    {
        int exponent = value.UnitExponent;
        if (value.IsZero)
        {
            return "0";
        }

        if (places is >= 0 and <= 27 && exponent + places <= 0)
        {
            UInt128 product = value.Significand;
            for (int count = 0; count < places; count++)
            {
                product *= 5;
            }

            return FloatRounding.ShiftRightToEven(product, -(exponent + places)).ToString(CultureInfo.InvariantCulture);
        }

        int computed = Math.Min(places, Math.Max(-exponent, 0));
        int shift = exponent + computed;
        BigInteger numerator = (value.Significand * BigInteger.Pow(5, Math.Max(computed, 0))) << Math.Max(shift, 0);
        BigInteger denominator = BigInteger.Pow(5, Math.Max(-computed, 0)) << Math.Max(-shift, 0);
        var (quotient, remainder) = BigInteger.DivRem(numerator, denominator);
        int order = (remainder << 1).CompareTo(denominator);
        BigInteger nearest = order > 0 || (order == 0 && !quotient.IsEven) ? quotient + 1 : quotient;
        return nearest.ToString(CultureInfo.InvariantCulture) + new string('0', places - computed);
    }
}
