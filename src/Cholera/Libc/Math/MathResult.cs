using Cholera.Machine;

namespace Cholera.Libc;

/// <summary>What a mathematical function stores in <c>errno</c> (7.12.1).</summary>
internal enum MathError
{
    None,
    Domain,
    Range,
}

internal readonly record struct MathResult(Float80 Value, MathError Error = MathError.None)
{
    /// <summary>A domain error, with the negative NaN that an invalid operation yields.</summary>
    public static MathResult Invalid => new(Float80.Indefinite, MathError.Domain);

    /// <summary>
    /// A domain error with a positive NaN. The sign shows in <c>printf</c>, so each function has the one it has in glibc.
    /// </summary>
    public static MathResult InvalidPositive => new(Float80.NaN, MathError.Domain);

    public static implicit operator MathResult(Float80 value) => new(value);

    public static MathResult Pole(bool negative) => new(Float80.Infinity.WithSign(negative), MathError.Range);

    /// <summary>An underflow is a range error only when nothing is left of the number; 7.12.1p6 leaves that choice open.</summary>
    public static MathResult From(RoundedFloat rounded) =>
        new(rounded.Value, rounded.OutOfRange && (rounded.Value.IsZero || rounded.Value.IsInfinity) ? MathError.Range : MathError.None);

    public MathResult WithSign(bool negative) => this with { Value = Value.WithSign(negative) };
}
