using System.Numerics;

namespace Cholera.Machine;

/// <summary>
/// The x87 80-bit format in software, rounding to nearest. Equality is that of the bits: <see cref="Compare"/> is C's.
/// Encodings that lack the integer bit they should have count as NaNs, as they do on the processor.
/// </summary>
internal readonly record struct Float80(ushort SignExponent, ulong Significand)
{
    public const int Bias = 16383;

    private const int SignBit = 0x8000;
    private const int SpecialExponent = 0x7FFF;
    private const ulong IntegerBit = 1UL << 63;
    private const ulong QuietBit = 1UL << 62;

    public static Float80 Zero => default;

    public static Float80 One => new(Bias, IntegerBit);

    public static Float80 Infinity => new(SpecialExponent, IntegerBit);

    /// <summary>The quiet NaN with no sign and no payload: C's <c>NAN</c>.</summary>
    public static Float80 NaN => new(SpecialExponent, IntegerBit | QuietBit);

    /// <summary>What an invalid operation yields on x86.</summary>
    public static Float80 Indefinite => -NaN;

    public bool IsNegative => (SignExponent & SignBit) != 0;

    public bool IsZero => BiasedExponent == 0 && Significand == 0;

    public bool IsInfinity => BiasedExponent == SpecialExponent && Significand == IntegerBit;

    public bool IsNaN => IsMalformed || (BiasedExponent == SpecialExponent && Significand != IntegerBit);

    public bool IsFinite => BiasedExponent != SpecialExponent && !IsMalformed;

    public Float80 Magnitude => WithSign(false);

    /// <summary>A finite magnitude is Significand × 2^UnitExponent.</summary>
    public int UnitExponent => Math.Max(BiasedExponent, 1) - Bias - 63;

    /// <summary>The weight of the leading one of a finite number that is not zero.</summary>
    public int LeadingExponent => UnitExponent + BitOperations.Log2(Significand);

    /// <summary>What an operation makes of this NaN.</summary>
    public Float80 Quieted => IsMalformed ? Indefinite : this with { Significand = Significand | QuietBit };

    private int BiasedExponent => SignExponent & SpecialExponent;

    private bool IsMalformed => BiasedExponent != 0 && Significand < IntegerBit;

    private ulong Normalised => Significand << BitOperations.LeadingZeroCount(Significand);

    public static Float80 operator -(Float80 value) => value.WithSign(!value.IsNegative);

    public static Float80 operator -(Float80 left, Float80 right) => left + (right.IsNaN ? right : -right);

    public static Float80 operator +(Float80 left, Float80 right)
    {
        if (left.IsNaN || right.IsNaN)
        {
            return Propagate(left, right);
        }

        bool opposite = left.IsNegative != right.IsNegative;
        int order = CompareMagnitudes(left, right);
        if (opposite && order == 0)
        {
            return left.IsInfinity ? Indefinite : Zero;
        }

        var (large, small) = order >= 0 ? (left, right) : (right, left);
        if (large.IsInfinity)
        {
            return large;
        }

        // With 63 guard bits, whatever is shifted out can only break a tie, so one bit stands for it.
        int distance = Math.Min(large.UnitExponent - small.UnitExponent, 127);
        UInt128 wide = (UInt128)small.Significand << 63;
        UInt128 aligned = (wide >> distance) | (wide >> distance << distance == wide ? 0u : 1u);
        UInt128 sum = ((UInt128)large.Significand << 63) + (opposite ? -aligned : aligned);
        return Round(large.IsNegative, sum, large.UnitExponent - 63);
    }

    public static Float80 operator *(Float80 left, Float80 right)
    {
        if (left.IsNaN || right.IsNaN)
        {
            return Propagate(left, right);
        }

        bool negative = left.IsNegative != right.IsNegative;
        if (left.IsInfinity || right.IsInfinity)
        {
            return left.IsZero || right.IsZero ? Indefinite : Infinity.WithSign(negative);
        }

        return Round(negative, (UInt128)left.Significand * right.Significand, left.UnitExponent + right.UnitExponent);
    }

    public static Float80 operator /(Float80 left, Float80 right)
    {
        if (left.IsNaN || right.IsNaN)
        {
            return Propagate(left, right);
        }

        bool negative = left.IsNegative != right.IsNegative;
        if (left.IsInfinity || right.IsZero)
        {
            return left.IsZero || right.IsInfinity ? Indefinite : Infinity.WithSign(negative);
        }

        if (left.IsZero || right.IsInfinity)
        {
            return Zero.WithSign(negative);
        }

        var (high, carried) = UInt128.DivRem((UInt128)left.Normalised << 64, right.Normalised);
        var (low, remainder) = UInt128.DivRem(carried << 8, right.Normalised);
        return Round(negative, (high << 8) | low, left.LeadingExponent - right.LeadingExponent - 72, remainder != 0);
    }

    /// <summary>Negative, zero or positive; null if either is a NaN.</summary>
    public static int? Compare(Float80 left, Float80 right)
    {
        if (left.IsNaN || right.IsNaN)
        {
            return null;
        }

        if (left.IsZero && right.IsZero)
        {
            return 0;
        }

        int order = left.IsNegative == right.IsNegative ? CompareMagnitudes(left, right) : 1;
        return left.IsNegative ? -order : order;
    }

    /// <summary>The result of an operation on two operands of which one at least is a NaN: the x87 keeps the larger payload.</summary>
    public static Float80 Propagate(Float80 left, Float80 right)
    {
        if (left.IsMalformed || right.IsMalformed)
        {
            return Indefinite;
        }

        bool leftWins = !right.IsNaN
            || (left.IsNaN && (left.Significand == right.Significand ? right.IsNegative : left.Significand > right.Significand));
        return (leftWins ? left : right).Quieted;
    }

    public static Float80 FromDouble(double value)
    {
        ulong bits = BitConverter.DoubleToUInt64Bits(value);
        int exponent = (int)(bits >> 52) & 0x7FF;
        ulong fraction = bits << 12 >> 1;
        Float80 magnitude = exponent switch
        {
            0 => Round(false, fraction, -1022 - 63),
            0x7FF => new(SpecialExponent, IntegerBit | fraction | (fraction == 0 ? 0 : QuietBit)),
            _ => new((ushort)(exponent - 1023 + Bias), IntegerBit | fraction),
        };
        return magnitude.WithSign((long)bits < 0);
    }

    public static Float80 FromInt64(long value) => FromUInt64((ulong)(value < 0 ? -value : value)).WithSign(value < 0);

    public static Float80 FromUInt64(ulong value) => Round(false, value, 0);

    public static Float80 Sqrt(Float80 value) => value.Sqrt();

    public Float80 WithSign(bool negative) => new((ushort)(BiasedExponent | (negative ? SignBit : 0)), Significand);

    public double ToDouble() => BitConverter.UInt64BitsToDouble(ToInterchangeBits(FloatFormat.Double, 64));

    public float ToSingle() => BitConverter.UInt32BitsToSingle((uint)ToInterchangeBits(FloatFormat.Single, 32));

    /// <summary>The integer part; null for a NaN, an infinity, or a magnitude of 2^100 and over.</summary>
    public Int128? Truncate()
    {
        if (!IsFinite || LeadingExponent >= 100)
        {
            return null;
        }

        Int128 magnitude = UnitExponent >= 0 ? (Int128)Significand << UnitExponent : (Int128)Significand >> Math.Min(-UnitExponent, 64);
        return IsNegative ? -magnitude : magnitude;
    }

    public Float80 Sqrt()
    {
        if (IsNaN)
        {
            return Quieted;
        }

        if (IsZero || IsNegative || IsInfinity)
        {
            return IsNegative && !IsZero ? Indefinite : this;
        }

        int shift = 63 + (LeadingExponent & 1);
        UInt128 square = (UInt128)Normalised << shift;
        UInt128 root = (UInt128)Math.Sqrt((double)square);
        root = UInt128.Min((root + (square / root)) >> 1, ulong.MaxValue);
        while (root * root > square)
        {
            root--;
        }

        // The true root exceeds root + ½ exactly when the remainder exceeds root, and there is no tie.
        root += square - (root * root) > root ? 1u : 0u;
        return Round(false, root, (LeadingExponent - 63 - shift) / 2);
    }

    public override string ToString() => FloatFormatter.Shortest(this, FloatFormat.Extended);

    private static int CompareMagnitudes(Float80 left, Float80 right) =>
        left.UnitExponent == right.UnitExponent
            ? left.Significand.CompareTo(right.Significand)
            : left.UnitExponent.CompareTo(right.UnitExponent);

    private static Float80 Round(bool negative, UInt128 mantissa, int exponent, bool sticky = false) =>
        FloatRounding.Round(negative, mantissa, exponent, FloatFormat.Extended, sticky).Value;

    private ulong ToInterchangeBits(FloatFormat format, int width)
    {
        Float80 rounded = FloatRounding.Round(this, format).Value;
        ulong sign = rounded.IsNegative ? 1UL << (width - 1) : 0;
        if (rounded.IsZero)
        {
            return sign;
        }

        // A normal number's integer bit carries into the exponent's field, which is therefore written one short.
        int leading = Math.Min(rounded.LeadingExponent, format.MaxExponent() + 1);
        int exponent = Math.Max(leading, format.MinExponent());
        ulong significand = rounded.Significand >> (64 - format.Precision() + exponent - leading);
        return sign | (((ulong)(exponent - format.MinExponent()) << (format.Precision() - 1)) + significand);
    }
}
