using Cholera.Diagnostics;
using Cholera.Machine;

namespace Cholera.Libc;

/// <summary>The functions of <c>complex.h</c>, under their names for <c>double</c>. None sets <c>errno</c>, which 7.3.2 allows.</summary>
internal static class ComplexFunctions
{
    public static NativeFunction? Find(string name)
    {
        return name switch
        {
            "creal" => Define(call => call[0].AsComplex.Real),
            "cimag" => Define(call => call[0].AsComplex.Imaginary),
            "conj" => Define(call => ComplexArithmetic.Unary(UnaryOperator.Complement, call.Precision, call[0].AsComplex)),
            "cproj" => Define(call => call.Yield(Project(call.Complex(0)))),
            "cabs" => Define(call => call.Yield(RealMath.Hypot(call.Complex(0).Real, call.Complex(0).Imaginary, call.Format).Value)),
            "carg" => Define(call => call.Yield(RealMath.Atan2(call.Complex(0).Imaginary, call.Complex(0).Real, call.Format).Value)),
            "cpow" => Define(call => call.Yield(ComplexMath.Pow(Finite(call, 0), Finite(call, 1), call.Format))),
            "cexp" => Unary(ComplexMath.Exp),
            "clog" => Unary(ComplexMath.Log),
            "csqrt" => Unary(ComplexMath.Sqrt),
            "csinh" => Unary(ComplexMath.Sinh),
            "ccosh" => Unary(ComplexMath.Cosh),
            "ctanh" => Unary(ComplexMath.Tanh),
            "csin" => Mirrored(ComplexMath.Sinh),
            "ccos" => Unary((z, format) => ComplexMath.Cosh(new(-z.Imaginary, z.Real), format)),
            "ctan" => Mirrored(ComplexMath.Tanh),
            "casin" => Unary(ComplexMath.Asin),
            "cacos" => Unary(ComplexMath.Acos),
            "catan" => Mirrored(ComplexMath.Atanh),
            "casinh" => Mirrored(ComplexMath.Asin),
            "cacosh" => Unary(ComplexMath.Acosh),
            "catanh" => Unary(ComplexMath.Atanh),
            _ => null,
        };

        NativeFunction Define(Func<NativeCall, Value> body) => new(name, "complex.h", NativeEffects.None, body);

        NativeFunction Unary(Func<ComplexParts, FloatFormat, ComplexParts> function) =>
            Define(call => call.Yield(function(Finite(call, 0), call.Format)));

        NativeFunction Mirrored(Func<ComplexParts, FloatFormat, ComplexParts> function) =>
            Unary((z, format) => function(z.Swapped, format).Swapped);
    }

    private static ComplexParts Project(ComplexParts z) =>
        z.Real.IsInfinity || z.Imaginary.IsInfinity ? new(Float80.Infinity, Float80.Zero.WithSign(z.Imaginary.IsNegative)) : z;

    private static ComplexParts Finite(NativeCall call, int index) =>
        call.Complex(index) is { Real.IsFinite: true, Imaginary.IsFinite: true } z
        ? z
        : throw Problem.Unsupported($"`{call.Function.Name}` of an infinity or a NaN is not supported").Raise();
}
