namespace Cholera.Libc;

/// <summary>Elementary functions with a relative error below 2^-78. Each gives a NaN outside the range that it can vouch for.</summary>
internal static class Estimates
{
    private const double GreatestExponent = 600;
    private const double GreatestAngle = 1 << 30;

    /// <summary>The part of π/2 that <see cref="HalfPi"/> leaves out.</summary>
    private const double HalfPiRest = -1.4973849048591698e-33;

    private static readonly DoubleDouble HalfPi = new(1.5707963267948966, 6.123233995736766e-17);
    private static readonly DoubleDouble[] ExpSeries = Series(19, index => InverseFactorial(index + 1));
    private static readonly DoubleDouble[] SinSeries = Series(12, index => InverseFactorial((2 * index) + 1));
    private static readonly DoubleDouble[] CosSeries = Series(13, index => InverseFactorial(2 * index));
    private static readonly DoubleDouble[] OddSeries = Series(17, index => (DoubleDouble)1 / ((2 * index) + 1));

    /// <summary>The inverse tangents of 0, 1/8, … 1.</summary>
    private static readonly DoubleDouble[] Eighths = Series(9, AtanOfEighths);

    public static DoubleDouble Ln2 { get; } = new(0.6931471805599453, 2.3190468138462996e-17);

    public static DoubleDouble Ln10 { get; } = Log(10);

    /// <summary>An absolute error in the argument becomes a relative one in the result.</summary>
    public static DoubleDouble Exp(DoubleDouble x)
    {
        double whole = Math.Round(x.High / Ln2.High);
        return Math.Abs(x.High) < GreatestExponent ? (1 + SmallExpm1(x - (Ln2 * whole))).Scale((int)whole) : double.NaN;
    }

    public static DoubleDouble Expm1(double x) => Math.Abs(x) < Ln2.High / 2 ? SmallExpm1(x) : Exp(x) - 1;

    public static DoubleDouble Log(DoubleDouble x)
    {
        if (x.High is not (> 1e-200 and < 1e200))
        {
            return double.NaN;
        }

        int whole = Math.ILogB(x.High * Math.Sqrt(2));
        DoubleDouble nearOne = x.Scale(-whole);
        DoubleDouble ratio = (nearOne - 1) / (nearOne + 1);
        return (ratio * DoubleDouble.Polynomial(ratio * ratio, OddSeries, 6)).Scale(1) + (Ln2 * whole);
    }

    /// <summary>sin(x + quadrants × π/2).</summary>
    public static DoubleDouble Sin(double x, int quadrants)
    {
        if (Math.Abs(x) > GreatestAngle)
        {
            return double.NaN;
        }

        double turns = Math.Round(x / HalfPi.High);
        DoubleDouble rest = x - DoubleDouble.Product(turns, HalfPi.High) - DoubleDouble.Product(turns, HalfPi.Low) - (turns * HalfPiRest);
        quadrants += (int)turns;
        DoubleDouble result = (quadrants & 1) == 0
            ? rest * DoubleDouble.Polynomial(-(rest * rest), SinSeries, 6)
            : DoubleDouble.Polynomial(-(rest * rest), CosSeries, 6);
        return (quadrants & 2) == 0 ? result : -result;
    }

    /// <summary>The angle of the point (x, y), neither of which is zero.</summary>
    public static DoubleDouble Angle(DoubleDouble y, DoubleDouble x)
    {
        if (double.IsNaN(x.High + y.High))
        {
            return double.NaN;
        }

        (DoubleDouble across, DoubleDouble up) = (x.High < 0 ? -x : x, y.High < 0 ? -y : y);
        DoubleDouble angle = up.High > across.High ? HalfPi - Atan(across / up) : Atan(up / across);
        angle = x.High < 0 ? HalfPi.Scale(1) - angle : angle;
        return y.High < 0 ? -angle : angle;
    }

    /// <summary>For an argument from 0 to 1.</summary>
    private static DoubleDouble Atan(DoubleDouble x)
    {
        double nearest = Math.Round(x.High * 8) / 8;
        DoubleDouble rest = (x - nearest) / (1 + (x * nearest));
        return Eighths[(int)(nearest * 8)] + (rest * DoubleDouble.Polynomial(-(rest * rest), OddSeries.AsSpan(0, 11), 4));
    }

    private static DoubleDouble SmallExpm1(DoubleDouble x) => x * DoubleDouble.Polynomial(x, ExpSeries, 8);

    /// <summary>Adds up the angles between neighbouring eighths, whose tangents are small.</summary>
    private static DoubleDouble AtanOfEighths(int count)
    {
        DoubleDouble angle = 0;
        for (int step = 0; step < count; step++)
        {
            DoubleDouble tangent = (DoubleDouble)8 / (64 + (step * (step + 1)));
            angle += tangent * DoubleDouble.Polynomial(-(tangent * tangent), OddSeries, OddSeries.Length);
        }

        return angle;
    }

    private static DoubleDouble InverseFactorial(int number) => number < 2 ? 1 : InverseFactorial(number - 1) / number;

    private static DoubleDouble[] Series(int length, Func<int, DoubleDouble> term) => [.. Enumerable.Range(0, length).Select(term)];
}
