using System.Numerics;
using Cholera.Machine;

namespace Cholera.Libc;

/// <summary>
/// Mantissa × 2^Exponent, cut to three times the precision of <c>long double</c> after each operation. It neither overflows
/// nor underflows, so a formula need only avoid cancelling more than about a hundred bits.
/// </summary>
internal readonly struct BigFloat
{
    public const int Precision = 192;

    public BigFloat(BigInteger mantissa, int exponent)
    {
        int excess = (int)Math.Max(mantissa.GetBitLength() - Precision, 0);
        Mantissa = mantissa >> excess;
        Exponent = mantissa.IsZero ? 0 : exponent + excess;
    }

    public BigInteger Mantissa { get; }

    public int Exponent { get; }

    public bool IsZero => Mantissa.IsZero;

    public bool IsNegative => Mantissa.Sign < 0;

    public BigFloat Magnitude => IsNegative ? -this : this;

    /// <summary>The magnitude is at most 2^Order, and at least half of that. Zero is below every other number.</summary>
    public int Order => IsZero ? int.MinValue / 2 : Exponent + (int)Mantissa.GetBitLength();

    public BigInteger NearestInteger => Exponent >= 0 ? Mantissa << Exponent : ((Mantissa >> (-Exponent - 1)) + 1) >> 1;

    public static implicit operator BigFloat(int value) => new(value, 0);

    /// <summary>The value of a finite number.</summary>
    public static implicit operator BigFloat(Float80 value) =>
        new(value.IsNegative ? -(BigInteger)value.Significand : value.Significand, value.UnitExponent);

    public static BigFloat operator -(BigFloat value) => new(-value.Mantissa, value.Exponent);

    public static BigFloat operator +(BigFloat left, BigFloat right)
    {
        if (Math.Abs(left.Order - right.Order) > Precision)
        {
            return left.Order > right.Order ? left : right;
        }

        int exponent = Math.Min(left.Exponent, right.Exponent);
        return new((left.Mantissa << (left.Exponent - exponent)) + (right.Mantissa << (right.Exponent - exponent)), exponent);
    }

    public static BigFloat operator -(BigFloat left, BigFloat right) => left + -right;

    public static BigFloat operator *(BigFloat left, BigFloat right) => new(left.Mantissa * right.Mantissa, left.Exponent + right.Exponent);

    public static BigFloat operator /(BigFloat left, BigFloat right)
    {
        int shift = Precision + (int)(right.Mantissa.GetBitLength() - left.Mantissa.GetBitLength());
        return new((left.Mantissa << shift) / right.Mantissa, left.Exponent - right.Exponent - shift);
    }

    public static bool operator <(BigFloat left, BigFloat right) => (left - right).IsNegative;

    public static bool operator >(BigFloat left, BigFloat right) => right < left;

    /// <summary>Multiplies by 2^count.</summary>
    public BigFloat Scale(int count) => new(Mantissa, Exponent + count);

    public BigFloat NegatedIf(bool condition) => condition ? -this : this;

    public BigFloat Sqrt()
    {
        if (IsZero)
        {
            return this;
        }

        int shift = (2 * Precision) - (int)Mantissa.GetBitLength();
        shift -= (Exponent - shift) & 1;
        BigInteger square = Mantissa << shift;

        // Newton's iteration doubles the 52 good bits of the estimate each time, and ends on the integer root or one above.
        var root = new BigInteger(Math.Sqrt((double)square));
        for (int step = 0; step < 3; step++)
        {
            root = (root + (square / root)) >> 1;
        }

        return new(root * root > square ? root - 1 : root, (Exponent - shift) / 2);
    }

    public MathResult Round(FloatFormat format) =>
        MathResult.From(FloatRounding.RoundBig(IsNegative, BigInteger.Abs(Mantissa), Exponent, format));
}
