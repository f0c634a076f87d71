namespace Cholera.Machine;

/// <summary>Conversions between arithmetic types (6.3.1). An integer that does not fit is reduced modulo 2^width.</summary>
internal static class Conversions
{
    /// <summary>An indeterminate value stays so: converting it is part of copying it.</summary>
    public static Value Convert(Value value, CType from, CType to) => (from, to) switch
    {
        _ when value.IsIndeterminate => Value.Indeterminate,
        (_, IntegerType { Kind: IntegerKind.Bool }) => Value.Of(Arithmetic.IsTrue(value, from)),
        (IntegerType, IntegerType integer) => new Value(integer.Wrap(value.Bits)),
        (IntegerType integer, FloatingType floating) =>
            Value.OfFloating(integer.IsSigned ? Float80.FromInt64(value.Bits) : Float80.FromUInt64((ulong)value.Bits), floating),
        (FloatingType source, FloatingType target) =>
            source.Format == target.Format ? value : Value.OfFloating(value.AsFloating(source), target),
        (FloatingType floating, IntegerType integer) => Truncate(value.AsFloating(floating), floating, integer),
        (ComplexType source, ComplexType target) => Value.Of(new ComplexNumber(
            Convert(value.AsComplex.Real, source.Part, target.Part), Convert(value.AsComplex.Imaginary, source.Part, target.Part))),
        (ComplexType complex, _) => Convert(value.AsComplex.Real, complex.Part, to),
        (_, ComplexType complex) =>
            Value.Of(new ComplexNumber(Convert(value, from, complex.Part), Value.OfFloating(default, complex.Part))),
        _ => value,
    };

    private static Value Truncate(Float80 number, FloatingType from, IntegerType to) =>
        number.Truncate() is { } whole && whole >= to.Minimum && whole <= to.Maximum
            ? new Value((long)whole)
            : throw Faults.FloatToInteger.Raise($"{FloatFormatter.Shortest(number, from.Format)} does not fit in `{to}`");
}
