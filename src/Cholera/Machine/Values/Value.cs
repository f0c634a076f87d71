using System.Runtime.InteropServices;

namespace Cholera.Machine;

/// <summary>
/// A C value; its type is known from the program. The fields are open because the task engine's registers are
/// values that it updates in place. All other code treats a value as immutable.
/// </summary>
[StructLayout(LayoutKind.Explicit)]
internal struct Value(long bits, long tag = 0, Boxed? box = null)
{
    /// <summary>Copied from uninitialised memory.</summary>
    public const long IndeterminateTag = -1;

    /// <summary>What a variable outside memory holds before its first assignment.</summary>
    public const long UnsetTag = -2;

    /// <summary>The result of a function that reached its closing brace.</summary>
    public const long MissingTag = -3;

    public const long BoxedTag = -4;

    /// <summary>
    /// An integer, extended from its width by its sign; the bits of a <c>float</c> or <c>double</c>; a pointer's offset
    /// into its allocation, or its address if it has none.
    /// </summary>
    [FieldOffset(0)]
    public long Bits = bits;

    /// <summary>Zero for a plain number, an <see cref="AllocationName"/> for a pointer with provenance, or a negative tag above.</summary>
    [FieldOffset(8)]
    public long Tag = tag;

    /// <summary>Meaningful only under <see cref="BoxedTag"/>.</summary>
    [FieldOffset(16)]
    public Boxed? Box = box;

    /// <summary>Also the null pointer, and the value of a <c>void</c> expression.</summary>
    public static Value Zero => default;

    public static Value Indeterminate => new(0, IndeterminateTag);

    public static Value Unset => new(0, UnsetTag);

    public static Value Missing => new(0, MissingTag);

    public readonly bool IsNull => (Bits | Tag) == 0;

    public readonly bool HasProvenance => Tag > 0;

    public readonly bool IsIndeterminate => Tag is IndeterminateTag or UnsetTag;

    public readonly float AsSingle => BitConverter.Int32BitsToSingle((int)Bits);

    public readonly double AsDouble => BitConverter.Int64BitsToDouble(Bits);

    public readonly Aggregate AsAggregate => (Aggregate)Box!;

    public readonly ComplexNumber AsComplex => (ComplexNumber)Box!;

    public static Value Of(bool truth) => new(truth ? 1 : 0);

    public static Value OfSingle(float number) => new(BitConverter.SingleToUInt32Bits(number));

    public static Value OfDouble(double number) => new(BitConverter.DoubleToInt64Bits(number));

    public static Value Of(Boxed box) => new(0, BoxedTag, box);

    /// <summary>The number, rounded to a floating type.</summary>
    public static Value OfFloating(Float80 number, FloatingType type) => type.Format switch
    {
        FloatFormat.Single => OfSingle(number.ToSingle()),
        FloatFormat.Double => OfDouble(number.ToDouble()),
        _ => Of(new ExtendedNumber(number)),
    };

    /// <summary>A value of any floating type, exactly.</summary>
    public readonly Float80 AsFloating(FloatingType type) => type.Format switch
    {
        FloatFormat.Single => Float80.FromDouble(AsSingle),
        FloatFormat.Double => Float80.FromDouble(AsDouble),
        _ => ((ExtendedNumber)Box!).Number,
    };

    /// <summary>The pointer some bytes further on, unchecked: the access checks it.</summary>
    public readonly Value Plus(long bytes) => new(Bits + bytes, Tag);

    /// <summary>This value, for a computation that needs it to be determinate.</summary>
    public readonly Value Determinate() =>
        IsIndeterminate ? throw Faults.IndeterminateValue.Raise("this uses a value that comes from uninitialised memory") : this;
}

/// <summary>An immutable value that does not fit 64 bits.</summary>
internal abstract class Boxed
{
    public abstract void Describe(Description description);
}

internal sealed class ExtendedNumber(Float80 number) : Boxed
{
    public Float80 Number { get; } = number;

    public override void Describe(Description description)
    {
        description.Add(Number.SignExponent);
        description.Add((long)Number.Significand);
    }
}

internal sealed class ComplexNumber(Value real, Value imaginary) : Boxed
{
    public Value Real { get; } = real;

    public Value Imaginary { get; } = imaginary;

    public override void Describe(Description description)
    {
        description.Add(Real);
        description.Add(Imaginary);
    }
}

/// <summary>The value of a structure, a union or an array's initialiser: its bytes, as they were in memory.</summary>
internal sealed class Aggregate(Page contents) : Boxed
{
    public Page Contents { get; } = contents;

    /// <summary>Where it was read from, for the check that an assignment does not overlap its source.</summary>
    public Value Source { get; set; }

    public override void Describe(Description description) => description.Add(Contents);
}
