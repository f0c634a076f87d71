using System.Numerics;
using Cholera.Machine;

namespace Cholera.Libc;

/// <summary>The functions of <c>math.h</c> whose results Annex F fixes to the last bit.</summary>
internal static class ExactMath
{
    public static Float80 RoundToInteger(Float80 x, MidpointRounding mode)
    {
        if (!x.IsFinite || x.UnitExponent >= 0)
        {
            return x.IsNaN ? x.Quieted : x;
        }

        int places = Math.Min(-x.UnitExponent, 65);
        UInt128 unit = UInt128.One << places;
        UInt128 bias = mode switch
        {
            MidpointRounding.ToEven => (unit >> 1) - 1 + (((UInt128)x.Significand >> places) & 1),
            MidpointRounding.AwayFromZero => unit >> 1,
            MidpointRounding.ToPositiveInfinity when !x.IsNegative => unit - 1,
            MidpointRounding.ToNegativeInfinity when x.IsNegative => unit - 1,
            _ => 0,
        };
        return Float80.FromUInt64((ulong)((x.Significand + bias) >> places)).WithSign(x.IsNegative);
    }

    public static bool IsInteger(Float80 x) => x.IsFinite && (x.IsZero || LowestBit(x) >= 0);

    public static bool IsOddInteger(Float80 x) => x.IsFinite && !x.IsZero && LowestBit(x) == 0;

    public static bool IsSubnormal(Float80 x, FloatFormat format) => x.IsFinite && !x.IsZero && x.LeadingExponent < format.MinExponent();

    public static (Float80 Fraction, Float80 Whole) Modf(Float80 x)
    {
        Float80 whole = RoundToInteger(x, MidpointRounding.ToZero);
        return ((x.IsInfinity ? Float80.Zero : x - whole).WithSign(x.IsNegative), whole);
    }

    public static (Float80 Fraction, int Exponent) Frexp(Float80 x)
    {
        int exponent = x.IsFinite && !x.IsZero ? x.LeadingExponent + 1 : 0;
        return (Scale(x, -exponent, FloatFormat.Extended).Value, exponent);
    }

    public static MathResult Scale(Float80 x, long count, FloatFormat format) =>
        x.IsFinite
            ? MathResult.From(FloatRounding.Round(x.IsNegative, x.Significand, x.UnitExponent + (long)int.CreateSaturating(count), format))
            : x + x;

    public static Float80 Logb(Float80 x) => !x.IsFinite ? x * x : x.IsZero ? -Float80.Infinity : Float80.FromInt64(x.LeadingExponent);

    public static MathResult Sqrt(Float80 x, FloatFormat format)
    {
        if (x.IsNegative && !x.IsZero && !x.IsNaN)
        {
            return MathResult.Invalid;
        }

        // Rounding the extended root again would sometimes miss the nearest double.
        return format == FloatFormat.Extended || !x.IsFinite || x.IsZero ? x.Sqrt() : ((BigFloat)x).Sqrt().Round(format);
    }

    public static Float80 Fma(Float80 x, Float80 y, Float80 z, FloatFormat format)
    {
        if (!x.IsFinite || !y.IsFinite || x.IsZero || y.IsZero)
        {
            return (x * y) + z;
        }

        if (!z.IsFinite)
        {
            return z + z;
        }

        int productExponent = x.UnitExponent + y.UnitExponent;
        int exponent = z.IsZero ? productExponent : Math.Min(productExponent, z.UnitExponent);
        BigInteger sum = ((Signed(x) * Signed(y)) << (productExponent - exponent)) + (Signed(z) << (z.UnitExponent - exponent));
        return FloatRounding.RoundBig(sum.Sign < 0, BigInteger.Abs(sum), exponent, format).Value;
    }

    public static MathResult Fdim(Float80 x, Float80 y, FloatFormat format)
    {
        if (Float80.Compare(x, y) is not { } order)
        {
            return Float80.Propagate(x, y);
        }

        Float80 difference = order > 0 ? Fma(x, Float80.One, -y, format) : Float80.Zero;
        return new(difference, difference.IsInfinity && x.IsFinite && y.IsFinite ? MathError.Range : MathError.None);
    }

    public static Float80 Fmax(Float80 x, Float80 y) => y.IsNaN || Float80.Compare(x, y) > 0 ? x : y;

    public static Float80 Fmin(Float80 x, Float80 y) => y.IsNaN || Float80.Compare(x, y) < 0 ? x : y;

    /// <summary>
    /// x − ny, where n is x/y truncated or, if <paramref name="nearest"/>, rounded. The quotient is congruent to n modulo 8.
    /// </summary>
    public static (MathResult Remainder, int Quotient) Divide(Float80 x, Float80 y, bool nearest)
    {
        if (x.IsNaN || y.IsNaN)
        {
            return (Float80.Propagate(x, y), 0);
        }

        if (x.IsInfinity || y.IsZero)
        {
            return (MathResult.Invalid, 0);
        }

        if (x.IsZero || y.IsInfinity)
        {
            return (x, 0);
        }

        int exponent = Math.Min(x.UnitExponent, y.UnitExponent);
        BigInteger divisor = (BigInteger)y.Significand << (y.UnitExponent - exponent);
        var (quotient, remainder) = BigInteger.DivRem((BigInteger)x.Significand << (x.UnitExponent - exponent), divisor);
        bool up = nearest && (remainder << 1) + (quotient & 1) > divisor;
        int low = (int)(quotient & 7) + (up ? 1 : 0);
        RoundedFloat exact =
            FloatRounding.RoundBig(x.IsNegative != up, up ? divisor - remainder : remainder, exponent, FloatFormat.Extended);
        return (exact.Value, x.IsNegative == y.IsNegative ? low : -low);
    }

    public static MathResult NextAfter(Float80 x, Float80 target, FloatFormat format)
    {
        if (Float80.Compare(x, target) is not { } order || order == 0)
        {
            return FloatRounding.Round(x.IsNaN ? x : target, format).Value;
        }

        if (x.IsZero)
        {
            return Scale(Float80.One.WithSign(target.IsNegative), format.MinSubnormalExponent(), format);
        }

        // Just inside a power of two the numbers lie twice as close. An infinity stands where the next power would be.
        bool outward = (order < 0) != x.IsNegative;
        int leading = Math.Min(x.LeadingExponent, format.MaxExponent() + 1);
        int binade = !outward && BitOperations.IsPow2(x.Significand) ? leading - 1 : leading;
        int unit = Math.Max(binade - format.Precision() + 1, format.MinSubnormalExponent());
        UInt128 units = (UInt128)x.Significand << 1 >> (BitOperations.Log2(x.Significand) + 1 - (leading - unit));
        Float80 next = FloatRounding.Round(x.IsNegative, outward ? units + 1 : units - 1, unit, format).Value;
        return new(next, next.IsInfinity || next.IsZero || IsSubnormal(next, format) ? MathError.Range : MathError.None);
    }

    private static int LowestBit(Float80 x) => x.UnitExponent + BitOperations.TrailingZeroCount(x.Significand);

    private static BigInteger Signed(Float80 x) => x.IsNegative ? -(BigInteger)x.Significand : x.Significand;
}
