using Cholera.Machine;
using static Cholera.Libc.Estimates;

namespace Cholera.Libc;

/// <summary>
/// A short cut for <c>float</c> and <c>double</c> that never changes a result (Ziv, 1991): an estimate is used only if every
/// number within its error rounds alike. Zeros, extremes, errors and the rare close calls go to the precise function.
/// </summary>
internal static class QuickMath
{
    /// <summary>2^-67, which covers <c>pow</c>: it multiplies the error of a logarithm by up to 600.</summary>
    private const double RelativeError = 1.0 / (1L << 62) / 32;

    /// <summary>A few units in the last place of a double.</summary>
    private const double SingleMargin = 1.0 / (1L << 50);

    public static NativeFunction Before(NativeFunction precise) => EstimateOf(precise.Name) is { } estimate
        ? precise with { Body = call => Attempt(call, estimate) ?? precise.Body(call) }
        : precise;

    /// <summary>A function of one argument is given it twice.</summary>
    private static Func<double, double, DoubleDouble>? EstimateOf(string name) => name switch
    {
        "sin" => (x, _) => Sin(x, 0),
        "cos" => (x, _) => Sin(x, 1),
        "tan" => (x, _) => Sin(x, 0) / Sin(x, 1),
        "asin" => (x, _) => Angle(x, OtherLeg(x)),
        "acos" => (x, _) => Angle(OtherLeg(x), x),
        "atan" => (x, _) => Angle(x, 1),
        "atan2" => (y, x) => Angle(y, x),
        "sinh" => (x, _) => (Expm1(x) - Expm1(-x)).Scale(-1),
        "cosh" => (x, _) => (Exp(x) + Exp(-x)).Scale(-1),
        "tanh" => (x, _) => Tanh(x),
        "exp" => (x, _) => Exp(x),
        "exp2" => (x, _) => Exp(Ln2 * x),
        "expm1" => (x, _) => Expm1(x),
        "log" => (x, _) => Log(x),
        "log2" => (x, _) => Log(x) / Ln2,
        "log10" => (x, _) => Log(x) / Ln10,
        "log1p" => (x, _) => Log((DoubleDouble)1 + x),
        "pow" => Pow,
        "cbrt" => (x, _) => Exp(Log(Math.Abs(x)) / 3) * Math.Sign(x),
        "hypot" => (x, y) => (DoubleDouble.Product(x, x) + DoubleDouble.Product(y, y)).Sqrt(),
        "sqrt" => (x, _) => Math.Sqrt(x),
        "fabs" => (x, _) => Math.Abs(x),
        "floor" => (x, _) => Math.Floor(x),
        "ceil" => (x, _) => Math.Ceiling(x),
        "fmod" => (x, y) => x % y,
        _ => null,
    };

    private static Value? Attempt(NativeCall call, Func<double, double, DoubleDouble> estimate)
    {
        FloatFormat format = call.Format;
        (Value first, Value last) = (call[0], call[call.Count - 1]);
        (double x, double y) = format == FloatFormat.Single ? (first.AsSingle, last.AsSingle) : (first.AsDouble, last.AsDouble);
        if (format == FloatFormat.Extended || Math.Abs(x) is not (> 1e-50 and < 1e50) || Math.Abs(y) is not (> 1e-50 and < 1e50))
        {
            return null;
        }

        (double high, double low) = estimate(x, y);
        if (format == FloatFormat.Single)
        {
            float below = (float)(high * (1 - SingleMargin));
            return float.IsNormal(below) && below == (float)(high * (1 + SingleMargin)) ? Value.OfSingle(below) : null;
        }

        double error = high * RelativeError;
        return Math.Abs(high) is > 1e-270 and < 1e270 && high + (low - error) == high && high + (low + error) == high
            ? Value.OfDouble(high)
            : null;
    }

    private static DoubleDouble OtherLeg(double leg) => (((DoubleDouble)1 - leg) * ((DoubleDouble)1 + leg)).Sqrt();

    private static DoubleDouble Tanh(double x)
    {
        DoubleDouble excess = Expm1(-2 * Math.Min(Math.Abs(x), 100));
        return excess / (excess + 2) * -Math.Sign(x);
    }

    private static DoubleDouble Pow(double x, double y) =>
        y == 2 ? DoubleDouble.Product(x, x)
        : x > 0 || double.IsInteger(y) ? Exp(Log(Math.Abs(x)) * y) * (x < 0 && double.IsOddInteger(y) ? -1 : 1)
        : double.NaN;
}
