using System.Numerics;
using System.Runtime.InteropServices;

namespace Cholera.Machine;

/// <summary>The byte that memory keeps beside each byte of an object: its state, its qualifiers and its effective type.</summary>
internal static class Shadow
{
    public const byte Uninitialised = 0x80;

    /// <summary>Part of a pointer that is kept as an allocation and an offset.</summary>
    public const byte Symbolic = 0x40;

    /// <summary>The bits that travel with a value. With both set, only some bit-fields in the byte are initialised.</summary>
    public const byte State = Uninitialised | Symbolic;

    public const byte Const = 0x20;
    public const byte Volatile = 0x10;
    public const byte Class = 0x0F;

    /// <summary>The class of padding, bit-fields, unions and fresh allocated memory, and of character lvalues.</summary>
    public const byte Any = 0;

    public const byte Character = 1;

    /// <summary>All pointer types are one class.</summary>
    public const byte Pointer = 10;

    /// <summary>An automatic pointer variable that is declared <c>restrict</c>.</summary>
    public const byte RestrictPointer = 11;

    private static readonly string[] ClassNames =
    [
        "", "`char`", "`_Bool`", "`short`", "`int`", "`long`", "`long long`", "`float`", "`double`", "`long double`", "a pointer",
        "a pointer",
    ];

    /// <summary>The class of a scalar type. Signedness makes no difference (6.5p7).</summary>
    public static byte ClassOf(CType type) => type switch
    {
        IntegerType { IsCharacter: true } => Character,
        IntegerType { Kind: IntegerKind.Bool } => 2,
        IntegerType integer => (byte)(3 + integer.Kind - IntegerKind.Short),
        FloatingType floating => (byte)(7 + floating.Kind - FloatingKind.Float),
        ComplexType complex => ClassOf(complex.Part),
        _ => Pointer,
    };

    public static string NameOf(int shadow) => ClassNames[shadow & Class];

    /// <summary>Whether an lvalue of one class may access a byte with this shadow.</summary>
    public static bool Admits(int shadow, int wanted) =>
        wanted <= Character || (shadow & Class) == Any || Math.Min(shadow & Class, Pointer) == wanted;

    /// <summary>Whether each byte is as a pattern of the same length has it, in some of its bits.</summary>
    public static bool Agree(ReadOnlySpan<byte> shadows, ReadOnlySpan<byte> pattern, int bits)
    {
        ReadOnlySpan<uint> mine = MemoryMarshal.Cast<byte, uint>(shadows);
        ReadOnlySpan<uint> wanted = MemoryMarshal.Cast<byte, uint>(pattern);
        uint difference = 0;
        for (int index = 0; index < mine.Length; index++)
        {
            difference |= mine[index] ^ wanted[index];
        }

        for (int at = mine.Length * sizeof(uint); at < shadows.Length; at++)
        {
            difference |= (uint)(shadows[at] ^ pattern[at]);
        }

        return (difference & ((uint)bits * 0x01010101u)) == 0;
    }

    /// <summary>The shadow of an object of a type, or for an array of one innermost element.</summary>
    public static byte[] Pattern(CType type)
    {
        while (type is ArrayType array)
        {
            type = array.Element;
        }

        if (type is RecordType { Qualifiers: Qualifiers.None, Definition: var definition })
        {
            return definition.Pattern ??= Draw(type);
        }

        return Draw(type);
    }

    private static byte[] Draw(CType type)
    {
        byte[] pattern = new byte[Math.Max(1, type.Size)];
        if (type.IsScalar)
        {
            pattern.AsSpan().Fill(ClassOf(type));
        }
        else if (type is RecordType { Definition: { IsUnion: false } record })
        {
            foreach (Field field in record.Fields.Where(field => field.Bits is null))
            {
                Repeat(Pattern(field.Type), 0, pattern.AsSpan((int)field.Offset, (int)field.Type.Size));
            }
        }

        Add(pattern, (type.IsConst ? Const : 0) | (type.IsVolatile ? Volatile : 0));
        return pattern;
    }

    public static void Add(Span<byte> shadows, int flags)
    {
        for (int at = 0; flags != 0 && at < shadows.Length; at++)
        {
            shadows[at] |= (byte)flags;
        }
    }

    /// <summary>Gives the bits under a mask the same value in every shadow.</summary>
    public static void Replace(Span<byte> shadows, byte mask, byte bits)
    {
        int at = 0;
        for (; at <= shadows.Length - Vector<byte>.Count; at += Vector<byte>.Count)
        {
            (Vector.AndNot(new Vector<byte>(shadows[at..]), new Vector<byte>(mask)) | new Vector<byte>(bits)).CopyTo(shadows[at..]);
        }

        for (; at < shadows.Length; at++)
        {
            shadows[at] = (byte)((shadows[at] & ~mask) | bits);
        }
    }

    /// <summary>Fills a span with a pattern over and over, starting some way into it.</summary>
    public static void Repeat(ReadOnlySpan<byte> pattern, int phase, Span<byte> target)
    {
        if (!pattern.ContainsAnyExcept(pattern[0]))
        {
            target.Fill(pattern[0]);
            return;
        }

        while (!target.IsEmpty)
        {
            int count = Math.Min(pattern.Length - phase, target.Length);
            pattern.Slice(phase, count).CopyTo(target);
            target = target[count..];
            phase = 0;
        }
    }
}
