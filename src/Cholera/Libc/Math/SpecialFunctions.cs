using System.Numerics;

namespace Cholera.Libc;

/// <summary>The error and gamma functions inside their domains.</summary>
internal static class SpecialFunctions
{
    /// <summary>From here on erfc comes from its continued fraction. Below, 1 − erf cancels at most 26 bits.</summary>
    private const int TailStart = 4;

    private const int FractionDepth = 80;

    /// <summary>From here on, <see cref="StirlingTerms"/> terms of Stirling's series leave an error below 2^-170.</summary>
    private const int StirlingStart = 40;

    private const int StirlingTerms = 20;

    private static readonly Lazy<BigFloat[]> StirlingCoefficients = new(ComputeStirlingCoefficients);
    private static readonly Lazy<BigFloat> RootPi = new(() => Elementary.Pi.Sqrt());

    public static BigFloat Erf(BigFloat x)
    {
        if (x.Magnitude > TailStart)
        {
            return (1 - Erfc(x.Magnitude)).NegatedIf(x.IsNegative);
        }

        BigFloat ratio = (x * x).Scale(1);
        return Elementary.Series(x, (term, index) => term * ratio / ((2 * index) + 1)).Scale(1) * Gaussian(x);
    }

    public static BigFloat Erfc(BigFloat x)
    {
        if (x < TailStart)
        {
            return 1 - Erf(x);
        }

        BigFloat denominator = x;
        for (int depth = FractionDepth; depth > 0; depth--)
        {
            denominator = x + (new BigFloat(depth, -1) / denominator);
        }

        return Gaussian(x) / denominator;
    }

    public static BigFloat Gamma(BigFloat x)
    {
        if (x.IsNegative)
        {
            return Elementary.Pi / (SinPi(x) * Gamma(1 - x));
        }

        return SmallFactorial(x) ?? Elementary.Exp(LogGamma(x));
    }

    /// <summary>log |Γ(x)|.</summary>
    public static BigFloat LogGamma(BigFloat x)
    {
        if (x.IsNegative)
        {
            return Elementary.Log(Elementary.Pi / SinPi(x).Magnitude) - LogGamma(1 - x);
        }

        if (SmallFactorial(x) is { } exact)
        {
            return Elementary.Log(exact);
        }

        BigFloat product = 1;
        for (; x < StirlingStart; x += 1)
        {
            product *= x;
        }

        BigFloat square = x * x;
        BigFloat correction = 0;
        for (int index = StirlingTerms - 1; index >= 0; index--)
        {
            correction = (correction / square) + StirlingCoefficients.Value[index];
        }

        return (x * (Elementary.Log(x) - 1)) + Elementary.Log((Elementary.Pi.Scale(1) / x).Sqrt() / product) + (correction / x);
    }

    private static BigFloat Gaussian(BigFloat x) => Elementary.Exp(-(x * x)) / RootPi.Value;

    private static BigFloat SinPi(BigFloat x)
    {
        BigInteger whole = x.NearestInteger;
        return Elementary.Sin((x - new BigFloat(whole, 0)) * Elementary.Pi).NegatedIf(!whole.IsEven);
    }

    /// <summary>Γ(x) exactly, if x is a small positive integer.</summary>
    private static BigFloat? SmallFactorial(BigFloat x)
    {
        if (x > StirlingStart || !(x - (int)x.NearestInteger).IsZero)
        {
            return null;
        }

        BigFloat product = 1;
        for (int factor = (int)x.NearestInteger - 1; factor > 1; factor--)
        {
            product *= factor;
        }

        return product;
    }

    /// <summary>B(2k) / (2k (2k − 1)), from the recurrence Σ C(2k + 1, j) B(j) = 0 on the Bernoulli numbers.</summary>
    private static BigFloat[] ComputeStirlingCoefficients()
    {
        var bernoulli = new BigFloat[StirlingTerms];
        var coefficients = new BigFloat[StirlingTerms];
        for (int index = 0; index < StirlingTerms; index++)
        {
            int row = (2 * index) + 3;
            BigFloat sum = new(2 - row, -1);
            BigFloat binomial = 1;
            for (int column = 2; column < row - 1; column += 2)
            {
                binomial = binomial * ((row - column + 2) * (row - column + 1)) / (column * (column - 1));
                sum += binomial * bernoulli[(column / 2) - 1];
            }

            bernoulli[index] = -sum / row;
            coefficients[index] = bernoulli[index] / ((row - 1) * (row - 2));
        }

        return coefficients;
    }
}
