namespace Cholera.Machine;

[Flags]
internal enum Qualifiers
{
    None = 0,
    Const = 1,
    Volatile = 2,
    Restrict = 4,
}

/// <summary>A C type, with the size that its target gives it. An array's qualifiers are on its element (6.7.3p10).</summary>
internal abstract record CType
{
    public Qualifiers Qualifiers { get; init; }

    /// <summary>In bytes; 0 for an incomplete type, a function, or an array of variable length.</summary>
    public abstract long Size { get; }

    public abstract int Alignment { get; }

    public bool IsConst => (Qualifiers & Qualifiers.Const) != 0;

    public bool IsVolatile => (Qualifiers & Qualifiers.Volatile) != 0;

    public bool IsArithmetic => this is IntegerType or FloatingType or ComplexType;

    public bool IsScalar => IsArithmetic || this is PointerType;

    public CType Unqualified => Qualifiers == Qualifiers.None ? this : this with { Qualifiers = Qualifiers.None };

    public sealed override string ToString() => TypeNames.Spell(this);
}

internal sealed record VoidType : CType
{
    public static VoidType Instance { get; } = new();

    public override long Size => 0;

    public override int Alignment => 1;
}

/// <summary>In the order of conversion rank (6.3.1.1p1), except that the two character kinds share one.</summary>
internal enum IntegerKind
{
    Bool,
    PlainChar,
    Char,
    Short,
    Int,
    Long,
    LongLong,
}

internal sealed record IntegerType(IntegerKind Kind, bool IsSigned, int Bytes, int Align) : CType
{
    /// <summary>Set for an enumerated type, which is otherwise its compatible integer type.</summary>
    public EnumDefinition? Enumeration { get; init; }

    public override long Size => Bytes;

    public override int Alignment => Align;

    public int Width => Kind == IntegerKind.Bool ? 1 : Bytes * 8;

    public bool IsCharacter => Kind is IntegerKind.PlainChar or IntegerKind.Char;

    public Int128 Minimum => IsSigned ? -(Int128.One << (Width - 1)) : 0;

    public Int128 Maximum => (Int128.One << (IsSigned ? Width - 1 : Width)) - 1;

    /// <summary>The low bits of a number, extended to 64 as a <see cref="Value"/> of this type holds them.</summary>
    public long Wrap(long bits) => Extend(bits, Bytes * 8, IsSigned);

    /// <summary>The number that a value of this type stands for.</summary>
    public Int128 Number(long bits) => IsSigned ? bits : (Int128)(ulong)bits;

    public static long Extend(long bits, int width, bool isSigned) =>
        isSigned ? bits << (64 - width) >> (64 - width) : bits << (64 - width) >>> (64 - width);
}

internal enum FloatingKind
{
    Float,
    Double,
    LongDouble,
}

internal sealed record FloatingType(FloatingKind Kind, FloatFormat Format, int Bytes, int Align) : CType
{
    public override long Size => Bytes;

    public override int Alignment => Align;
}

internal sealed record ComplexType(FloatingType Part) : CType
{
    public override long Size => 2 * Part.Size;

    public override int Alignment => Part.Alignment;
}

internal sealed record PointerType(CType Pointee, int Bytes) : CType
{
    public override long Size => Bytes;

    public override int Alignment => Bytes;
}

/// <summary>Stands for the length of a variable-length array; the type checker knows where the number is kept.</summary>
internal abstract class VariableLength;

/// <summary>With neither a <paramref name="Length"/> nor a <paramref name="Variable"/> one, the array is incomplete.</summary>
internal sealed record ArrayType(CType Element, long? Length, VariableLength? Variable = null) : CType
{
    public override long Size => (Length ?? 0) * Element.Size;

    public override int Alignment => Element.Alignment;
}

/// <summary>
/// Parameter types are adjusted and unqualified. Without a prototype they are empty, except in the type of an old-style
/// definition, where they are the promoted types that a call must pass.
/// </summary>
internal sealed record FunctionType(CType Result, ImmutableArray<CType> Parameters, bool IsVariadic, bool HasPrototype) : CType
{
    public override long Size => 0;

    public override int Alignment => 1;
}

/// <summary>A structure or a union.</summary>
internal sealed record RecordType(RecordDefinition Definition) : CType
{
    public override long Size => Definition.Size;

    public override int Alignment => Definition.Alignment;
}
