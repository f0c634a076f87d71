namespace Cholera.Machine;

/// <summary>The implementation-defined choices of one platform.</summary>
internal sealed class Target
{
    private Target(string name, bool charIsSigned, int intBytes, int longBytes, int pointerBytes, int widestAlignment, int longDoubleBytes)
    {
        (Name, IsBigEndian) = (name, name == "lp64be");
        PointerBytes = pointerBytes;
        Bool = Integer(IntegerKind.Bool, false, 1);
        Char = Integer(IntegerKind.PlainChar, charIsSigned, 1);
        (SignedChar, UnsignedChar) = Pair(IntegerKind.Char, 1);
        (Short, UnsignedShort) = Pair(IntegerKind.Short, 2);
        (Int, UnsignedInt) = Pair(IntegerKind.Int, intBytes);
        (Long, UnsignedLong) = Pair(IntegerKind.Long, longBytes);
        (LongLong, UnsignedLongLong) = Pair(IntegerKind.LongLong, 8);
        Float = new FloatingType(FloatingKind.Float, FloatFormat.Single, 4, 4);
        Double = new FloatingType(FloatingKind.Double, FloatFormat.Double, 8, Math.Min(8, widestAlignment));
        FloatFormat widest = longDoubleBytes == 8 ? FloatFormat.Double : FloatFormat.Extended;
        LongDouble = new FloatingType(FloatingKind.LongDouble, widest, longDoubleBytes, Math.Min(longDoubleBytes, widestAlignment));
        (PtrDiffT, SizeT) = intBytes == pointerBytes ? (Int, UnsignedInt)
            : longBytes == pointerBytes ? (Long, UnsignedLong)
            : (LongLong, UnsignedLongLong);
        Char32T = intBytes == 4 ? UnsignedInt : UnsignedLong;
        WCharT = name == "llp64" || intBytes == 2 ? UnsignedShort : Int;
        VoidPointer = PointerTo(VoidType.Instance);

        IntegerType Integer(IntegerKind kind, bool isSigned, int bytes) => new(kind, isSigned, bytes, Math.Min(bytes, widestAlignment));

        (IntegerType, IntegerType) Pair(IntegerKind kind, int bytes) => (Integer(kind, true, bytes), Integer(kind, false, bytes));
    }

    public static ImmutableArray<string> Names { get; } = ["lp64", "ilp32", "llp64", "lp32", "lp64be"];

    /// <summary>As gcc on x86-64 Linux.</summary>
    public static Target Default { get; } = Named("lp64")!;

    public string Name { get; }

    public bool IsBigEndian { get; }

    public int PointerBytes { get; }

    public IntegerType Bool { get; }

    public IntegerType Char { get; }

    public IntegerType SignedChar { get; }

    public IntegerType UnsignedChar { get; }

    public IntegerType Short { get; }

    public IntegerType UnsignedShort { get; }

    public IntegerType Int { get; }

    public IntegerType UnsignedInt { get; }

    public IntegerType Long { get; }

    public IntegerType UnsignedLong { get; }

    public IntegerType LongLong { get; }

    public IntegerType UnsignedLongLong { get; }

    public FloatingType Float { get; }

    public FloatingType Double { get; }

    public FloatingType LongDouble { get; }

    /// <summary>Also <c>uintptr_t</c>.</summary>
    public IntegerType SizeT { get; }

    /// <summary>Also <c>intptr_t</c>.</summary>
    public IntegerType PtrDiffT { get; }

    public IntegerType WCharT { get; }

    public IntegerType Char32T { get; }

    public PointerType VoidPointer { get; }

    /// <summary>Null if there is no such target.</summary>
    public static Target? Named(string name, bool charIsSigned = true) => name switch
    {
        "lp64" => new(name, charIsSigned, intBytes: 4, longBytes: 8, pointerBytes: 8, widestAlignment: 16, longDoubleBytes: 16),
        "ilp32" => new(name, charIsSigned, intBytes: 4, longBytes: 4, pointerBytes: 4, widestAlignment: 4, longDoubleBytes: 12),
        "llp64" => new(name, charIsSigned, intBytes: 4, longBytes: 4, pointerBytes: 8, widestAlignment: 8, longDoubleBytes: 8),
        "lp32" => new(name, charIsSigned, intBytes: 2, longBytes: 4, pointerBytes: 4, widestAlignment: 4, longDoubleBytes: 8),
        "lp64be" => new(name, charIsSigned, intBytes: 4, longBytes: 8, pointerBytes: 8, widestAlignment: 8, longDoubleBytes: 8),
        _ => null,
    };

    public PointerType PointerTo(CType pointee) => new(pointee, PointerBytes);
}
