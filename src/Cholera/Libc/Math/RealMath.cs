using Cholera.Machine;

namespace Cholera.Libc;

/// <summary>
/// The transcendental functions of <c>math.h</c>: the special cases of F.10, and otherwise the precise value, rounded once.
/// </summary>
internal static class RealMath
{
    /// <summary>Integer powers up to 2^15 are multiplied out; the exponent of the product still fits an int.</summary>
    private const int MultipliedPowerBits = 15;

    public static MathResult Sin(Float80 x, FloatFormat format) => Odd(x, format, MathResult.Invalid, Elementary.Sin);

    public static MathResult Cos(Float80 x, FloatFormat format) => Even(x, format, MathResult.Invalid, Elementary.Cos);

    public static MathResult Tan(Float80 x, FloatFormat format) =>
        Odd(x, format, MathResult.Invalid, angle => Elementary.Sin(angle) / Elementary.Cos(angle));

    public static MathResult Asin(Float80 x, FloatFormat format) =>
        CompareToOne(x.Magnitude) > 0 ? MathResult.InvalidPositive : Odd(x, format, x, sine => Elementary.Angle(sine, OtherLeg(sine)));

    public static MathResult Acos(Float80 x, FloatFormat format) =>
        x.IsNaN ? x.Quieted : CompareToOne(x.Magnitude) > 0 ? MathResult.InvalidPositive : Elementary.Angle(OtherLeg(x), x).Round(format);

    public static MathResult Atan(Float80 x, FloatFormat format) => Atan2(x, Float80.One, format);

    public static MathResult Atan2(Float80 y, Float80 x, FloatFormat format)
    {
        if (x.IsNaN || y.IsNaN)
        {
            return Float80.Propagate(x, y);
        }

        if (x.IsInfinity || y.IsInfinity)
        {
            (x, y) = (Direction(x), Direction(y));
        }

        BigFloat angle = y.IsZero ? (x.IsNegative ? Elementary.Pi : 0) : Elementary.Angle(y, x);
        return angle.Round(format).WithSign(y.IsNegative);
    }

    public static MathResult Sinh(Float80 x, FloatFormat format) => Odd(x, format, x, Elementary.Sinh);

    public static MathResult Cosh(Float80 x, FloatFormat format) => Even(x, format, Float80.Infinity, Elementary.Cosh);

    public static MathResult Tanh(Float80 x, FloatFormat format) =>
        Odd(x, format, Direction(x), value => Elementary.Sinh(value) / Elementary.Cosh(value));

    public static MathResult Asinh(Float80 x, FloatFormat format) => Odd(x, format, x, Elementary.Asinh);

    public static MathResult Acosh(Float80 x, FloatFormat format) =>
        CompareToOne(x) < 0 ? MathResult.Invalid : Even(x, format, x, value => Elementary.Asinh(((value - 1) * (value + 1)).Sqrt()));

    public static MathResult Atanh(Float80 x, FloatFormat format) => CompareToOne(x.Magnitude) switch
    {
        > 0 => MathResult.Invalid,
        0 => MathResult.Pole(x.IsNegative),
        _ => Odd(x, format, x, value => Elementary.Log1p(value.Scale(1) / (1 - value)).Scale(-1)),
    };

    public static MathResult Exp(Float80 x, FloatFormat format) => Growing(x, format, Float80.Zero, Elementary.Exp);

    public static MathResult Exp2(Float80 x, FloatFormat format) => Growing(x, format, Float80.Zero, Elementary.Exp2);

    public static MathResult Expm1(Float80 x, FloatFormat format) => x.IsZero ? x : Growing(x, format, -Float80.One, Elementary.Expm1);

    public static MathResult Log(Float80 x, FloatFormat format) => Logarithm(x, format, 1, MathResult.Invalid);

    public static MathResult Log2(Float80 x, FloatFormat format) => Logarithm(x, format, Elementary.Ln2, MathResult.Invalid);

    public static MathResult Log10(Float80 x, FloatFormat format) => Logarithm(x, format, Elementary.Log(10), MathResult.InvalidPositive);

    public static MathResult Log1p(Float80 x, FloatFormat format) => CompareToOne(-x) switch
    {
        > 0 => MathResult.Invalid,
        0 => MathResult.Pole(negative: true),
        _ => x.IsZero ? x : Growing(x, format, x, Elementary.Log1p),
    };

    public static MathResult Cbrt(Float80 x, FloatFormat format) => Odd(x, format, x, value => Elementary.Exp(Elementary.Log(value) / 3));

    public static MathResult Hypot(Float80 x, Float80 y, FloatFormat format) =>
        x.IsInfinity || y.IsInfinity ? Float80.Infinity
        : x.IsNaN || y.IsNaN ? Float80.Propagate(x, y)
        : Elementary.Hypot(x, y).Round(format);

    public static MathResult Pow(Float80 x, Float80 y, FloatFormat format)
    {
        if (y.IsZero || x == Float80.One || (y.IsInfinity && x == -Float80.One))
        {
            return Float80.One;
        }

        if (x.IsNaN || y.IsNaN)
        {
            return Float80.Propagate(x, y);
        }

        bool negative = x.IsNegative && ExactMath.IsOddInteger(y);
        if (x.IsZero && y.IsNegative && y.IsFinite)
        {
            return MathResult.Pole(negative);
        }

        if (x.IsZero || x.IsInfinity || y.IsInfinity)
        {
            return ((CompareToOne(x.Magnitude) > 0) != y.IsNegative ? Float80.Infinity : Float80.Zero).WithSign(negative);
        }

        if (x.IsNegative && !ExactMath.IsInteger(y))
        {
            return MathResult.Invalid;
        }

        BigFloat power = ExactMath.IsInteger(y) && y.LeadingExponent < MultipliedPowerBits
            ? Elementary.Power(x.Magnitude, (int)((BigFloat)y).NearestInteger)
            : Elementary.Exp(y * Elementary.Log(x.Magnitude));
        return power.Round(format).WithSign(negative);
    }

    public static MathResult Erf(Float80 x, FloatFormat format) => Odd(x, format, Direction(x), SpecialFunctions.Erf);

    public static MathResult Erfc(Float80 x, FloatFormat format) =>
        x.IsNaN ? x.Quieted : x.IsInfinity ? Float80.One - Direction(x) : SpecialFunctions.Erfc(x).Round(format);

    public static MathResult Tgamma(Float80 x, FloatFormat format) =>
        x.IsZero ? MathResult.Pole(x.IsNegative)
        : x.IsNegative && (x.IsInfinity || ExactMath.IsInteger(x)) ? MathResult.InvalidPositive
        : Growing(x, format, x, SpecialFunctions.Gamma);

    public static MathResult Lgamma(Float80 x, FloatFormat format) =>
        x.IsZero || (x.IsNegative && ExactMath.IsInteger(x))
            ? MathResult.Pole(negative: false)
            : Growing(x, format, Float80.Infinity, SpecialFunctions.LogGamma);

    /// <summary>What a coordinate counts for beside an infinite one: ±1 if it is infinite too, and otherwise ±0.</summary>
    public static Float80 Direction(Float80 x) => (x.IsInfinity ? Float80.One : Float80.Zero).WithSign(x.IsNegative);

    private static int? CompareToOne(Float80 x) => Float80.Compare(x, Float80.One);

    private static BigFloat OtherLeg(BigFloat leg) => ((1 - leg) * (1 + leg)).Sqrt();

    private static MathResult Even(Float80 x, FloatFormat format, MathResult atInfinity, Func<BigFloat, BigFloat> function) =>
        x.IsNaN ? x.Quieted : x.IsInfinity ? atInfinity : function(x.Magnitude).Round(format);

    private static MathResult Odd(Float80 x, FloatFormat format, MathResult atInfinity, Func<BigFloat, BigFloat> function) =>
        x.IsZero ? x : Even(x, format, atInfinity, magnitude => function(magnitude).NegatedIf(x.IsNegative));

    /// <summary>A function that maps +∞ to itself.</summary>
    private static MathResult Growing(Float80 x, FloatFormat format, Float80 atNegativeInfinity, Func<BigFloat, BigFloat> function) =>
        x.IsNaN ? x.Quieted : x.IsInfinity ? (x.IsNegative ? atNegativeInfinity : x) : function(x).Round(format);

    private static MathResult Logarithm(Float80 x, FloatFormat format, BigFloat logOfBase, MathResult ofNegative) =>
        x.IsZero ? MathResult.Pole(negative: true)
        : x.IsNegative && !x.IsNaN ? ofNegative
        : Growing(x, format, x, value => Elementary.Log(value) / logOfBase);
}
