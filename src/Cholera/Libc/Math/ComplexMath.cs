using Cholera.Diagnostics;
using Cholera.Machine;
using static Cholera.Libc.Elementary;

namespace Cholera.Libc;

internal readonly record struct ComplexParts(Float80 Real, Float80 Imaginary)
{
    public bool IsZero => Real.IsZero && Imaginary.IsZero;

    /// <summary>The mirror image in the diagonal, which turns an odd hyperbolic function into its circular twin.</summary>
    public ComplexParts Swapped => new(Imaginary, Real);
}

/// <summary>
/// The transcendental functions of <c>complex.h</c> at finite points. Each works on magnitudes and restores the signs by
/// symmetry, so that the sign of a zero chooses the side of a branch cut (7.3.3).
/// </summary>
internal static class ComplexMath
{
    public static ComplexParts Exp(ComplexParts z, FloatFormat format) =>
        Polar(z.Real, z.Imaginary.Magnitude, z.Imaginary.IsNegative, format);

    public static ComplexParts Log(ComplexParts z, FloatFormat format) =>
        new(z.IsZero ? -Float80.Infinity : LogModulus(z).Round(format).Value, RealMath.Atan2(z.Imaginary, z.Real, format).Value);

    public static ComplexParts Pow(ComplexParts z, ComplexParts power, FloatFormat format)
    {
        if (z.IsZero)
        {
            return Float80.Compare(power.Real, Float80.Zero) > 0
                ? default
                : throw Problem.Unsupported("`cpow` of zero is not supported unless the power's real part is positive").Raise();
        }

        BigFloat size = LogModulus(z);
        BigFloat angle = (z.Imaginary.IsZero ? (z.Real.IsNegative ? Pi : 0) : Angle(z.Imaginary, z.Real)).NegatedIf(z.Imaginary.IsNegative);
        return Polar((size * power.Real) - (angle * power.Imaginary), (angle * power.Real) + (size * power.Imaginary), false, format);
    }

    public static ComplexParts Sqrt(ComplexParts z, FloatFormat format)
    {
        (BigFloat real, BigFloat imaginary) = UpperRoot(z.Real, z.Imaginary.Magnitude);
        return new(Product(real, 1, false, format), Product(imaginary, 1, z.Imaginary.IsNegative, format));
    }

    public static ComplexParts Sinh(ComplexParts z, FloatFormat format) => new(
        Product(Elementary.Sinh(z.Real.Magnitude), Cos(z.Imaginary), z.Real.IsNegative, format),
        Product(Elementary.Cosh(z.Real), Sin(z.Imaginary.Magnitude), z.Imaginary.IsNegative, format));

    public static ComplexParts Cosh(ComplexParts z, FloatFormat format) => new(
        Product(Elementary.Cosh(z.Real), Cos(z.Imaginary), false, format),
        Product(Elementary.Sinh(z.Real.Magnitude), Sin(z.Imaginary.Magnitude), z.Real.IsNegative != z.Imaginary.IsNegative, format));

    public static ComplexParts Tanh(ComplexParts z, FloatFormat format)
    {
        (BigFloat sinh, BigFloat cos) = (Elementary.Sinh(z.Real.Magnitude), Cos(z.Imaginary));
        BigFloat divisor = (sinh * sinh) + (cos * cos);
        return new(
            Product(sinh, Elementary.Cosh(z.Real) / divisor, z.Real.IsNegative, format),
            Product(Sin(z.Imaginary.Magnitude), cos / divisor, z.Imaginary.IsNegative, format));
    }

    public static ComplexParts Asin(ComplexParts z, FloatFormat format)
    {
        (BigFloat leg, BigFloat height) = InverseSine(z);
        return new(Product(Angle(z.Real, leg), 1, z.Real.IsNegative, format), Product(height, 1, z.Imaginary.IsNegative, format));
    }

    public static ComplexParts Acos(ComplexParts z, FloatFormat format)
    {
        (BigFloat leg, BigFloat height) = InverseSine(z);
        return new(Product(Angle(leg, z.Real), 1, false, format), Product(height, 1, !z.Imaginary.IsNegative, format));
    }

    public static ComplexParts Acosh(ComplexParts z, FloatFormat format)
    {
        ComplexParts circular = Acos(z, format);
        return new(circular.Imaginary.Magnitude, circular.Real.WithSign(z.Imaginary.IsNegative));
    }

    public static ComplexParts Atanh(ComplexParts z, FloatFormat format)
    {
        (BigFloat x, BigFloat y) = (z.Real.Magnitude, z.Imaginary.Magnitude);
        BigFloat toPole = ((1 - x) * (1 - x)) + (y * y);
        return toPole.IsZero
            ? z with { Real = Float80.Infinity.WithSign(z.Real.IsNegative) }
            : new(
                Product(Log1p(x.Scale(2) / toPole).Scale(-2), 1, z.Real.IsNegative, format),
                Product(Angle(y.Scale(1), ((1 - x) * (1 + x)) - (y * y)).Scale(-1), 1, z.Imaginary.IsNegative, format));
    }

    /// <summary>A zero product keeps the sign of its other factor.</summary>
    private static Float80 Product(BigFloat left, BigFloat right, bool negated, FloatFormat format) =>
        (left * right).Round(format).Value.WithSign(left.IsNegative ^ right.IsNegative ^ negated);

    private static ComplexParts Polar(BigFloat logSize, BigFloat angle, bool conjugated, FloatFormat format)
    {
        BigFloat size = Elementary.Exp(logSize);
        return new(Product(size, Cos(angle), false, format), Product(size, Sin(angle), conjugated, format));
    }

    /// <summary>Near the unit circle the 1 is taken from the larger square first, lest the smaller be lost.</summary>
    private static BigFloat LogModulus(ComplexParts z)
    {
        ComplexParts sorted = Float80.Compare(z.Real.Magnitude, z.Imaginary.Magnitude) > 0 ? z : z.Swapped;
        (BigFloat large, BigFloat small) = (sorted.Real, sorted.Imaginary);
        BigFloat logOfSquare = large.Order < 0
            ? Elementary.Log((large * large) + (small * small))
            : Log1p(((large - 1) * (large + 1)) + (small * small));
        return logOfSquare.Scale(-1);
    }

    /// <summary>The square root of a point that is not below the real axis.</summary>
    private static (BigFloat Real, BigFloat Imaginary) UpperRoot(BigFloat x, BigFloat y)
    {
        BigFloat larger = (Hypot(x, y) + x.Magnitude).Scale(-1).Sqrt();
        BigFloat smaller = y.IsZero ? y : y / larger.Scale(1);
        return x.IsNegative ? (smaller, larger) : (larger, smaller);
    }

    /// <summary>|Re √(1 − z²)| and |Im asin z|, from the roots of 1 − z and 1 + z, so that nothing cancels.</summary>
    private static (BigFloat Leg, BigFloat Height) InverseSine(ComplexParts z)
    {
        (BigFloat x, BigFloat y) = (z.Real.Magnitude, z.Imaginary.Magnitude);
        var (below, above) = (UpperRoot(1 - x, y), UpperRoot(1 + x, y));
        return (
            (below.Real * above.Real) + (below.Imaginary * above.Imaginary),
            Asinh((below.Real * above.Imaginary) + (below.Imaginary * above.Real)));
    }
}
