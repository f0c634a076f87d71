using System.Text;
using Cholera.Machine;

namespace Cholera.Libc;

/// <summary>The functions of <c>math.h</c>, under their names for <c>double</c>.</summary>
internal static class RealFunctions
{
    public static NativeFunction? Find(string name)
    {
        return name switch
        {
            "acos" => Unary(RealMath.Acos),
            "asin" => Unary(RealMath.Asin),
            "atan" => Unary(RealMath.Atan),
            "atan2" => Binary(RealMath.Atan2),
            "cos" => Unary(RealMath.Cos),
            "sin" => Unary(RealMath.Sin),
            "tan" => Unary(RealMath.Tan),
            "acosh" => Unary(RealMath.Acosh),
            "asinh" => Unary(RealMath.Asinh),
            "atanh" => Unary(RealMath.Atanh),
            "cosh" => Unary(RealMath.Cosh),
            "sinh" => Unary(RealMath.Sinh),
            "tanh" => Unary(RealMath.Tanh),
            "exp" => Unary(RealMath.Exp),
            "exp2" => Unary(RealMath.Exp2),
            "expm1" => Unary(RealMath.Expm1),
            "frexp" => Define(NativeEffects.Writes, Frexp),
            "ilogb" => Define(Errno.Effects, Ilogb),
            "ldexp" or "scalbn" or "scalbln" => Fallible(call => ExactMath.Scale(call.Real(0), call[1].Bits, call.Format)),
            "log" => Unary(RealMath.Log),
            "log10" => Unary(RealMath.Log10),
            "log1p" => Unary(RealMath.Log1p),
            "log2" => Unary(RealMath.Log2),
            "logb" => Pure(call => ExactMath.Logb(call.Real(0))),
            "modf" => Define(NativeEffects.Writes, Modf),
            "cbrt" => Unary(RealMath.Cbrt),
            "fabs" => Pure(call => call.Real(0).Magnitude),
            "hypot" => Binary(RealMath.Hypot),
            "pow" => Binary(RealMath.Pow),
            "sqrt" => Define(Errno.Effects, Sqrt),
            "erf" => Unary(RealMath.Erf),
            "erfc" => Unary(RealMath.Erfc),
            "lgamma" => Unary(RealMath.Lgamma),
            "tgamma" => Unary(RealMath.Tgamma),
            "ceil" => Whole(MidpointRounding.ToPositiveInfinity),
            "floor" => Whole(MidpointRounding.ToNegativeInfinity),
            "nearbyint" or "rint" => Whole(MidpointRounding.ToEven),
            "round" => Whole(MidpointRounding.AwayFromZero),
            "trunc" => Whole(MidpointRounding.ToZero),
            "lrint" or "llrint" => Define(NativeEffects.None, call => ToInteger(call, MidpointRounding.ToEven)),
            "lround" or "llround" => Define(NativeEffects.None, call => ToInteger(call, MidpointRounding.AwayFromZero)),
            "fmod" => Binary((x, y, _) => ExactMath.Divide(x, y, nearest: false).Remainder),
            "remainder" => Binary((x, y, _) => ExactMath.Divide(x, y, nearest: true).Remainder),
            "remquo" => Define(Errno.Effects, Remquo),
            "copysign" => Pure(call => call.Real(0).WithSign(call.Real(1).IsNegative)),
            "nan" => Define(NativeEffects.Reads, Nan),
            "nextafter" or "nexttoward" => Binary(ExactMath.NextAfter),
            "fdim" => Binary(ExactMath.Fdim),
            "fmax" => Pure(call => ExactMath.Fmax(call.Real(0), call.Real(1))),
            "fmin" => Pure(call => ExactMath.Fmin(call.Real(0), call.Real(1))),
            "fma" => Pure(call => ExactMath.Fma(call.Real(0), call.Real(1), call.Real(2), call.Format)),
            _ => null,
        };

        NativeFunction Define(NativeEffects effects, Func<NativeCall, Value> body) => new(name, "math.h", effects, body);

        NativeFunction Pure(Func<NativeCall, Float80> body) => Define(NativeEffects.None, call => call.Yield(body(call)));

        NativeFunction Fallible(Func<NativeCall, MathResult> body) => Define(Errno.Effects, call => call.Yield(body(call)));

        NativeFunction Unary(Func<Float80, FloatFormat, MathResult> function) => Fallible(call => function(call.Real(0), call.Format));

        NativeFunction Binary(Func<Float80, Float80, FloatFormat, MathResult> function) =>
            Fallible(call => function(call.Real(0), call.Real(1), call.Format));

        NativeFunction Whole(MidpointRounding mode) => Pure(call => ExactMath.RoundToInteger(call.Real(0), mode));
    }

    /// <summary>IEC 60559 fixes a square root to the last bit, so the host's serves for the common case.</summary>
    private static Value Sqrt(NativeCall call) => call.Format == FloatFormat.Double && call[0].AsDouble >= 0
        ? Value.OfDouble(Math.Sqrt(call[0].AsDouble))
        : call.Yield(ExactMath.Sqrt(call.Real(0), call.Format));

    private static Value Frexp(NativeCall call)
    {
        (Float80 fraction, int exponent) = ExactMath.Frexp(call.Real(0));
        call.Store.Write(call[1], call.Target.Int, new Value(exponent));
        return call.Yield(fraction);
    }

    private static Value Modf(NativeCall call)
    {
        (Float80 fraction, Float80 whole) = ExactMath.Modf(call.Real(0));
        call.Store.Write(call[1], call.Precision, call.Yield(whole));
        return call.Yield(fraction);
    }

    private static Value Remquo(NativeCall call)
    {
        (MathResult remainder, int quotient) = ExactMath.Divide(call.Real(0), call.Real(1), nearest: true);
        call.Store.Write(call[2], call.Target.Int, new Value(quotient));
        return call.Yield(remainder);
    }

    private static Value Ilogb(NativeCall call)
    {
        Float80 x = call.Real(0);
        if (x.IsFinite && !x.IsZero)
        {
            return new Value(x.LeadingExponent);
        }

        Errno.Set(call.Store, Errno.Domain);
        return new Value((long)(x.IsInfinity ? call.Target.Int.Maximum : call.Target.Int.Minimum));
    }

    /// <summary>A result that does not fit is unspecified (7.12.9.5p2); it is the type's least value, as on x86.</summary>
    private static Value ToInteger(NativeCall call, MidpointRounding mode)
    {
        var type = (IntegerType)call.ResultType;
        Int128? whole = ExactMath.RoundToInteger(call.Real(0), mode).Truncate();
        return new Value((long)(whole >= type.Minimum && whole <= type.Maximum ? whole.Value : type.Minimum));
    }

    private static Value Nan(NativeCall call)
    {
        var tag = new StringBuilder();
        while (call.Store.ReadByte(call[0].Plus(tag.Length)) is not 0 and var letter)
        {
            tag.Append((char)letter);
        }

        return call.Yield(FloatParser.TaggedNaN(tag.ToString(), call.Format));
    }
}
