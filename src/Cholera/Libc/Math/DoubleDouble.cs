namespace Cholera.Libc;

/// <summary>
/// A number of about 104 bits as the unevaluated sum of two doubles (Dekker, 1971), of which the first is the sum rounded.
/// It uses only operations that IEC 60559 fixes, so it gives the same bits on every host.
/// </summary>
internal readonly record struct DoubleDouble(double High, double Low)
{
    public static implicit operator DoubleDouble(double number) => new(number, 0);

    public static DoubleDouble operator -(DoubleDouble x) => new(-x.High, -x.Low);

    /// <summary>The relative error stays small even when the operands cancel.</summary>
    public static DoubleDouble operator +(DoubleDouble x, DoubleDouble y)
    {
        (DoubleDouble high, DoubleDouble low) = (Sum(x.High, y.High), Sum(x.Low, y.Low));
        high = OrderedSum(high.High, high.Low + low.High);
        return OrderedSum(high.High, high.Low + low.Low);
    }

    public static DoubleDouble operator -(DoubleDouble x, DoubleDouble y) => x + -y;

    public static DoubleDouble operator *(DoubleDouble x, DoubleDouble y)
    {
        DoubleDouble product = Product(x.High, y.High);
        return OrderedSum(product.High, product.Low + ((x.High * y.Low) + (x.Low * y.High)));
    }

    public static DoubleDouble operator /(DoubleDouble x, DoubleDouble y)
    {
        double estimate = x.High / y.High;
        return OrderedSum(estimate, (x - (y * estimate)).High / y.High);
    }

    /// <summary>The exact product.</summary>
    public static DoubleDouble Product(double x, double y) => new(x * y, Math.FusedMultiplyAdd(x, y, -(x * y)));

    /// <summary>
    /// The sum of coefficient n times xⁿ. Each term must be less than half of the one before it, and those from
    /// <paramref name="precise"/> on so small that doubles will do for them.
    /// </summary>
    public static DoubleDouble Polynomial(DoubleDouble x, ReadOnlySpan<DoubleDouble> coefficients, int precise)
    {
        (double high, double low) = (0, 0);
        for (int index = coefficients.Length - 1; index >= precise; index--)
        {
            high = (high * x.High) + coefficients[index].High;
        }

        for (int index = precise - 1; index >= 0; index--)
        {
            DoubleDouble product = Product(high, x.High);
            DoubleDouble sum = OrderedSum(coefficients[index].High, product.High);
            (high, low) = (sum.High, (low * x.High) + ((high * x.Low) + product.Low + coefficients[index].Low + sum.Low));
        }

        return OrderedSum(high, low);
    }

    /// <summary>Multiplies by 2^count, for a count that is the exponent of a normal double.</summary>
    public DoubleDouble Scale(int count)
    {
        double factor = BitConverter.Int64BitsToDouble((1023L + count) << 52);
        return new(High * factor, Low * factor);
    }

    public DoubleDouble Sqrt()
    {
        double estimate = Math.Sqrt(High);
        return OrderedSum(estimate, (this - Product(estimate, estimate)).High / (2 * estimate));
    }

    private static DoubleDouble Sum(double x, double y)
    {
        double sum = x + y;
        double part = sum - x;
        return new(sum, x - (sum - part) + (y - part));
    }

    private static DoubleDouble OrderedSum(double larger, double smaller) => new(larger + smaller, smaller - (larger + smaller - larger));
}
