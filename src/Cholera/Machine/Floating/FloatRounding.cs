using System.Numerics;

namespace Cholera.Machine;

/// <summary>A rounded number, and whether it overflowed, or was both tiny and inexact.</summary>
internal readonly record struct RoundedFloat(Float80 Value, bool OutOfRange = false);

/// <summary>
/// Rounds ±mantissa × 2^exponent to a format: to nearest, ties to even. <c>sticky</c> says that the true magnitude is greater,
/// by less than one unit of the mantissa, which must then have more bits than the format.
/// </summary>
internal static class FloatRounding
{
    public static RoundedFloat Round(bool negative, UInt128 mantissa, long exponent, FloatFormat format, bool sticky = false)
    {
        if (mantissa == 0)
        {
            return new(Float80.Zero.WithSign(negative));
        }

        int zeros = (int)UInt128.LeadingZeroCount(mantissa);
        mantissa = (mantissa << zeros) | (sticky ? 1u : 0u);
        exponent -= zeros;
        long leading = exponent + 127;
        long normalUnit = leading - format.Precision() + 1;
        long unit = Math.Max(normalUnit, format.MinSubnormalExponent());
        UInt128 kept = ShiftRightToEven(mantissa, unit - exponent);
        if (unit + BitLength(kept) - 1 > format.MaxExponent())
        {
            return new(Float80.Infinity.WithSign(negative), OutOfRange: true);
        }

        // x86 judges tininess after rounding as if the exponent were unbounded.
        bool underflow = leading < format.MinExponent()
            && (long)UInt128.TrailingZeroCount(mantissa) < unit - exponent
            && normalUnit + BitLength(ShiftRightToEven(mantissa, normalUnit - exponent)) - 1 < format.MinExponent();
        return new(Encode(kept, (int)unit).WithSign(negative), underflow);
    }

    public static RoundedFloat RoundBig(bool negative, BigInteger mantissa, long exponent, FloatFormat format, bool sticky = false)
    {
        int excess = (int)Math.Max(mantissa.GetBitLength() - 128, 0);
        sticky |= excess > 0 && BigInteger.TrailingZeroCount(mantissa) < excess;
        return Round(negative, (UInt128)(mantissa >> excess), exponent + excess, format, sticky);
    }

    /// <summary>Rounds ±numerator / denominator × 2^exponent.</summary>
    public static RoundedFloat RoundRatio(bool negative, BigInteger numerator, BigInteger denominator, long exponent, FloatFormat format)
    {
        int shift = (int)Math.Max(denominator.GetBitLength() - numerator.GetBitLength() + 68, 0);
        var (quotient, remainder) = BigInteger.DivRem(numerator << shift, denominator);
        return RoundBig(negative, quotient, exponent - shift, format, !remainder.IsZero);
    }

    public static RoundedFloat Round(Float80 value, FloatFormat format)
    {
        if (value.IsNaN)
        {
            Float80 quiet = value.Quieted;
            return new(quiet with { Significand = quiet.Significand & (ulong.MaxValue << (64 - format.Precision())) });
        }

        return value.IsInfinity ? new(value) : Round(value.IsNegative, value.Significand, value.UnitExponent, format);
    }

    /// <summary>value / 2^count, to the nearest integer, ties to even.</summary>
    public static UInt128 ShiftRightToEven(UInt128 value, long count)
    {
        if (count is <= 0 or > 128)
        {
            return count <= 0 ? value : 0;
        }

        UInt128 half = UInt128.One << (int)(count - 1);
        UInt128 kept = value >> (int)(count - 1) >> 1;
        bool up = (value & half) != 0 && ((value & (half - 1)) != 0 || (kept & 1) != 0);
        return up ? kept + 1 : kept;
    }

    private static int BitLength(UInt128 value) => 128 - (int)UInt128.LeadingZeroCount(value);

    /// <summary>The encoding of a magnitude that is known to have one.</summary>
    private static Float80 Encode(UInt128 mantissa, int exponent)
    {
        if (mantissa == 0)
        {
            return Float80.Zero;
        }

        int shift = Math.Min(64 - BitLength(mantissa), exponent - FloatFormat.Extended.MinSubnormalExponent());
        ulong significand = (ulong)(shift >= 0 ? mantissa << shift : mantissa >> -shift);
        int biased = (long)significand < 0 ? exponent - shift + 63 + Float80.Bias : 0;
        return new((ushort)biased, significand);
    }
}
