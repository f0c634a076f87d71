using Cholera.Machine;

namespace Cholera.Libc;

/// <summary>The functions of <c>math.h</c>, <c>complex.h</c> and <c>fenv.h</c>. Their only state is <c>errno</c>.</summary>
internal static class MathLibrary
{
    public static NativeFunction? Find(string name) =>
        InAnyPrecision(name) ?? FloatingClasses.Find(name) ?? FloatingEnvironment.Find(name);

    /// <summary>The whole name is tried first, since <c>erf</c>, <c>modf</c> and <c>ceil</c> end as a suffix does.</summary>
    private static NativeFunction? InAnyPrecision(string name) =>
        (OfDouble(name) ?? (name is [.. var stem, 'f' or 'l'] ? OfDouble(stem) : null)) is { } function
            ? function with { Name = name }
            : null;

    private static NativeFunction? OfDouble(string name) =>
        (RealFunctions.Find(name) ?? ComplexFunctions.Find(name)) is { } precise ? QuickMath.Before(precise) : null;
}
