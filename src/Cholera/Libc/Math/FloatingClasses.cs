using Cholera.Machine;

namespace Cholera.Libc;

/// <summary>GNU's type-generic built-ins, of which the macros of 7.12.3 and 7.12.14 are made.</summary>
internal static class FloatingClasses
{
    private const string Prefix = "__builtin_";

    /// <summary>In the order of the first five arguments of <c>__builtin_fpclassify</c>.</summary>
    private enum Category
    {
        NaN,
        Infinite,
        Normal,
        Subnormal,
        Zero,
    }

    public static NativeFunction? Find(string name)
    {
        return !name.StartsWith(Prefix, StringComparison.Ordinal) ? null : name[Prefix.Length..] switch
        {
            "fpclassify" => Define(6, call => call[(int)CategoryOf(call, 5)]),
            "isnan" or "isnanf" or "isnanl" => Test(category => category == Category.NaN),
            "isinf" or "isinff" or "isinfl" => Test(category => category == Category.Infinite),
            "isfinite" or "finite" or "finitef" or "finitel" => Test(category => category > Category.Infinite),
            "isnormal" => Test(category => category == Category.Normal),
            "isinf_sign" => Define(1, call => new Value(!call.Real(0).IsInfinity ? 0 : call.Real(0).IsNegative ? -1 : 1)),
            "signbit" or "signbitf" or "signbitl" => Define(1, call => Value.Of(call.Real(0).IsNegative)),
            "isgreater" => Comparison(order => order > 0),
            "isgreaterequal" => Comparison(order => order >= 0),
            "isless" => Comparison(order => order < 0),
            "islessequal" => Comparison(order => order <= 0),
            "islessgreater" => Comparison(order => order is < 0 or > 0),
            "isunordered" => Comparison(order => order is null),
            _ => null,
        };

        NativeFunction Define(int count, Func<NativeCall, Value> body) => new(
            name,
            "__builtins_math.h",
            NativeEffects.None,
            call =>
                call.Count == count
                    ? body(call)
                    : throw Faults.ArgumentMismatch.Raise($"`{name}` is given {call.Count} arguments, not {count}"))
        {
            IsGeneric = true,
        };

        NativeFunction Test(Func<Category, bool> holds) => Define(1, call => Value.Of(holds(CategoryOf(call, 0))));

        NativeFunction Comparison(Func<int?, bool> holds) =>
            Define(2, call => Value.Of(holds(Float80.Compare(Operand(call, 0), Operand(call, 1)))));
    }

    private static Category CategoryOf(NativeCall call, int index) => call.Real(index) switch
    {
        { IsNaN: true } => Category.NaN,
        { IsInfinity: true } => Category.Infinite,
        { IsZero: true } => Category.Zero,
        var x => ExactMath.IsSubnormal(x, call.RealType(index).Format) ? Category.Subnormal : Category.Normal,
    };

    /// <summary>An integer takes the type of the other operand, as it does under <c>&lt;</c>.</summary>
    private static Float80 Operand(NativeCall call, int index) => call.ArgumentTypes[index] is IntegerType integer
        ? Conversions.Convert(call[index], integer, call.RealType(1 - index)).AsFloating(call.RealType(1 - index))
        : call.Real(index);
}
