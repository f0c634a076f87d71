using System.Numerics;

namespace Cholera.Libc;

/// <summary>The elementary functions inside their domains, each with a small relative error.</summary>
internal static class Elementary
{
    /// <summary>e to this power is out of every format's range, even when multiplied by the least or greatest number.</summary>
    private const int ExponentialCeiling = 100_000;

    private const int ShortBits = 512;

    /// <summary>Enough of π to leave a precise remainder of the greatest <c>long double</c>.</summary>
    private const int LongBits = 16384 + ShortBits;

    private static readonly Lazy<BigInteger> ShortHalfPi = new(() => HalfPiScaled(ShortBits));
    private static readonly Lazy<BigInteger> LongHalfPi = new(() => HalfPiScaled(LongBits));
    private static readonly Lazy<BigFloat> LogOfTwo = new(() => OddSeries((BigFloat)1 / 3, alternating: false).Scale(1));

    public static BigFloat Pi => new(ShortHalfPi.Value, 1 - ShortBits);

    public static BigFloat Ln2 => LogOfTwo.Value;

    public static BigFloat Exp(BigFloat x) => Exp2(x / Ln2);

    public static BigFloat Exp2(BigFloat x)
    {
        x = x.Magnitude > ExponentialCeiling ? (x.IsNegative ? -ExponentialCeiling : ExponentialCeiling) : x;
        int whole = (int)x.NearestInteger;
        return (1 + Expm1((x - whole) * Ln2)).Scale(whole);
    }

    public static BigFloat Expm1(BigFloat x) => x.Order < 0 ? Series(x, (term, index) => term * x / (index + 1)) : Exp(x) - 1;

    public static BigFloat Log(BigFloat x)
    {
        int whole = (x * 3).Order - 2;
        BigFloat nearOne = x.Scale(-whole);
        return OddSeries((nearOne - 1) / (nearOne + 1), alternating: false).Scale(1) + (whole * Ln2);
    }

    public static BigFloat Log1p(BigFloat x) => x.Order < -1 ? OddSeries(x / (2 + x), alternating: false).Scale(1) : Log(1 + x);

    /// <summary>Exact whenever the result is short enough to lie halfway between two floating-point numbers.</summary>
    public static BigFloat Power(BigFloat x, int exponent)
    {
        BigFloat product = 1;
        for (int remaining = Math.Abs(exponent); remaining > 0; remaining >>= 1)
        {
            product = (remaining & 1) == 0 ? product : product * x;
            x *= x;
        }

        return exponent < 0 ? 1 / product : product;
    }

    public static BigFloat Hypot(BigFloat x, BigFloat y) => ((x * x) + (y * y)).Sqrt();

    public static BigFloat Sin(BigFloat x) => ShiftedSin(x, 0);

    public static BigFloat Cos(BigFloat x) => ShiftedSin(x, 1);

    public static BigFloat Atan(BigFloat x) =>
        x.Order < -2 ? OddSeries(x, alternating: true) : Atan(x / (1 + Hypot(1, x))).Scale(1);

    /// <summary>The angle of the point (x, |y|), from 0 to π.</summary>
    public static BigFloat Angle(BigFloat y, BigFloat x) =>
        x.IsZero ? Pi.Scale(-1) : Atan(y.Magnitude / x) + (x.IsNegative ? Pi : 0);

    public static BigFloat Sinh(BigFloat x)
    {
        BigFloat excess = Expm1(x.Magnitude);
        return (excess + (excess / (excess + 1))).Scale(-1).NegatedIf(x.IsNegative);
    }

    public static BigFloat Cosh(BigFloat x)
    {
        BigFloat growth = Exp(x);
        return (growth + (1 / growth)).Scale(-1);
    }

    public static BigFloat Asinh(BigFloat x) => Log1p(x.Magnitude + (x * x / (1 + Hypot(1, x)))).NegatedIf(x.IsNegative);

    /// <summary>Sums a series whose terms end up shrinking. <paramref name="next"/> makes term n from term n − 1.</summary>
    public static BigFloat Series(BigFloat first, Func<BigFloat, int, BigFloat> next)
    {
        BigFloat sum = first;
        BigFloat term = first;
        for (int index = 1; !term.IsZero && term.Order > sum.Order - BigFloat.Precision; index++)
        {
            term = next(term, index);
            sum += term;
        }

        return sum;
    }

    /// <summary>x ± x³/3 + x⁵/5 ± …: the inverse tangent if it alternates, and the hyperbolic one if not.</summary>
    private static BigFloat OddSeries(BigFloat x, bool alternating)
    {
        BigFloat ratio = (x * x).NegatedIf(alternating);
        return Series(x, (term, index) => term * ratio * ((2 * index) - 1) / ((2 * index) + 1));
    }

    /// <summary>sin(x + quadrants × π/2).</summary>
    private static BigFloat ShiftedSin(BigFloat x, int quadrants)
    {
        if (x.Order > 0)
        {
            var (halfPi, bits) = x.Order <= 128 ? (ShortHalfPi.Value, ShortBits) : (LongHalfPi.Value, LongBits);
            BigInteger scaled = x.Mantissa << (x.Exponent + bits);
            BigInteger quotient = (scaled + (scaled.Sign * (halfPi >> 1))) / halfPi;
            x = new(scaled - (quotient * halfPi), -bits);
            quadrants += (int)(quotient & 3);
        }

        int parity = quadrants & 1;
        BigFloat ratio = -(x * x);
        BigFloat sum = Series(parity == 0 ? x : 1, (term, index) => term * ratio / (((2 * index) - parity) * ((2 * index) + 1 - parity)));
        return sum.NegatedIf((quadrants & 2) != 0);
    }

    /// <summary>π/2 × 2^bits, by Machin's formula.</summary>
    private static BigInteger HalfPiScaled(int bits) => (8 * InverseCotangent(5, bits)) - (2 * InverseCotangent(239, bits));

    private static BigInteger InverseCotangent(int x, int bits)
    {
        BigInteger sum = 0;
        BigInteger power = (BigInteger.One << bits) / x;
        for (int divisor = 1; !power.IsZero; divisor += 2)
        {
            sum += power / divisor;
            power /= -x * x;
        }

        return sum;
    }
}
