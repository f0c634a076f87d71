namespace Cholera.Machine;

/// <summary>The binary floating-point formats. Every value of each is exactly a <see cref="Float80"/>.</summary>
internal enum FloatFormat
{
    Single,
    Double,
    Extended,
}

internal static class FloatFormatParameters
{
    /// <summary>The bits of the significand, the leading one included.</summary>
    public static int Precision(this FloatFormat format) => format switch
    {
        FloatFormat.Single => 24,
        FloatFormat.Double => 53,
        _ => 64,
    };

    /// <summary>The weight of the leading bit of the largest finite number.</summary>
    public static int MaxExponent(this FloatFormat format) => format switch
    {
        FloatFormat.Single => 127,
        FloatFormat.Double => 1023,
        _ => 16383,
    };

    /// <summary>The weight of the smallest normal number.</summary>
    public static int MinExponent(this FloatFormat format) => 1 - format.MaxExponent();

    /// <summary>The weight of the smallest subnormal number.</summary>
    public static int MinSubnormalExponent(this FloatFormat format) => format.MinExponent() - format.Precision() + 1;
}
