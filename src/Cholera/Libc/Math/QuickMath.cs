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

    public static NativeFunction Before(NativeFunction precise)
    {
        Func<NativeCall, Value?>? attempt = precise.Name switch
        {
            "cexp" => ComplexExp,
            "cabs" => call => Attempt(call.Format, call[0].AsComplex.Real, call[0].AsComplex.Imaginary, Hypot),
            _ when EstimateOf(precise.Name) is { } estimate => call => Attempt(call.Format, call[0], call[call.Count - 1], estimate),
            _ => null,
        };
        return attempt is null
            ? precise
            : precise with { Body = call => (call.Format == FloatFormat.Extended ? null : attempt(call)) ?? precise.Body(call) };
    }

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
        "hypot" => Hypot,
        "sqrt" => (x, _) => Math.Sqrt(x),
        "fabs" => (x, _) => Math.Abs(x),
        "floor" => (x, _) => Math.Floor(x),
        "ceil" => (x, _) => Math.Ceiling(x),
        "fmod" => (x, y) => x % y,
        _ => null,
    };

    private static Value? Attempt(FloatFormat format, Value first, Value last, Func<double, double, DoubleDouble> estimate)
    {
        (double x, double y) = (Widen(first, format), Widen(last, format));
        return IsModerate(x) && IsModerate(y) ? Round(estimate(x, y), format) : null;
    }

    private static Value? ComplexExp(NativeCall call)
    {
        (double x, double y) = (Widen(call[0].AsComplex.Real, call.Format), Widen(call[0].AsComplex.Imaginary, call.Format));
        DoubleDouble size = Exp(x);
        return IsModerate(y) && Round(size * Sin(y, 1), call.Format) is { } real && Round(size * Sin(y, 0), call.Format) is { } imaginary
            ? Value.Of(new ComplexNumber(real, imaginary))
            : null;
    }

    private static double Widen(Value number, FloatFormat format) => format == FloatFormat.Single ? number.AsSingle : number.AsDouble;

    private static bool IsModerate(double number) => Math.Abs(number) is > 1e-50 and < 1e50;

    private static Value? Round(DoubleDouble estimate, FloatFormat format)
    {
        (double high, double low) = estimate;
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

    private static DoubleDouble Hypot(double x, double y) => (DoubleDouble.Product(x, x) + DoubleDouble.Product(y, y)).Sqrt();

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
