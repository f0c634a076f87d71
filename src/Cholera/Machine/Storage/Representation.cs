using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.InteropServices;

namespace Cholera.Machine;

/// <summary>
/// Values as bytes in a page (6.2.6), unchecked. A whole, aligned pointer stays symbolic; one that is split or misplaced
/// becomes its address, which exposes its allocation.
/// </summary>
internal static class Representation
{
    private const int ExtendedBytes = 10;

    public static Value Decode(Store store, Page page, int at, CType type)
    {
        int size = (int)type.Size;
        if (!type.IsScalar)
        {
            return Value.Of(new Aggregate(Slice(store, page, at, size)));
        }

        if (type is ComplexType { Part: var part })
        {
            (Value real, Value imaginary) = (Decode(store, page, at, part), Decode(store, page, at + part.Bytes, part));
            return real.IsIndeterminate || imaginary.IsIndeterminate ? Value.Indeterminate : Value.Of(new ComplexNumber(real, imaginary));
        }

        bool isExtended = type is FloatingType { Format: FloatFormat.Extended };
        int state = 0;
        foreach (byte shadow in page.Shadows.Slice(at, isExtended ? ExtendedBytes : size))
        {
            state |= shadow & Shadow.State;
        }

        if (state == Shadow.Symbolic)
        {
            return type is PointerType && at % size == 0
                ? new Value(OffsetAt(page, at, size), page.Provenance![at / size])
                : Decode(store, Concrete(store, page, at, size), 0, type);
        }

        if (state != 0)
        {
            return Value.Indeterminate;
        }

        ReadOnlySpan<byte> data = page.Data.Slice(at, size);
        if (isExtended)
        {
            ushort exponent = BinaryPrimitives.ReadUInt16LittleEndian(data[8..]);
            return Value.Of(new ExtendedNumber(new Float80(exponent, BinaryPrimitives.ReadUInt64LittleEndian(data))));
        }

        long bits = ReadWord(data, store.Target.IsBigEndian);
        return type switch
        {
            IntegerType { Kind: IntegerKind.Bool } when bits > 1 =>
                throw Faults.TrapRepresentation.Raise($"a `_Bool` is read from a byte that holds {bits}"),
            IntegerType integer => new Value(integer.Wrap(bits)),
            PointerType => Addresses.PointerAt(store, bits),
            _ => new Value(bits),
        };
    }

    /// <summary>Leaves the qualifiers and the effective types of the bytes as they are.</summary>
    public static void Encode(Store store, Page page, int at, CType type, Value value)
    {
        int size = (int)type.Size;
        if (value is { Tag: Value.BoxedTag, Box: Aggregate aggregate })
        {
            Transfer(store, aggregate.Contents, 0, page, at, size);
            return;
        }

        if (value is { Tag: Value.BoxedTag, Box: ComplexNumber complex })
        {
            FloatingType part = ((ComplexType)type).Part;
            Encode(store, page, at, part, complex.Real);
            Encode(store, page, at + part.Bytes, part, complex.Imaginary);
            return;
        }

        bool isSymbolic = value.HasProvenance && at % size == 0;
        long bits = value.HasProvenance && !isSymbolic ? Addresses.Of(store, value) : value.Bits;
        Span<byte> data = Overwrite(store, page, at, size, value.IsIndeterminate ? Shadow.Uninitialised : isSymbolic ? Shadow.Symbolic : 0);
        if (value.Tag < 0)
        {
            data.Clear();
            if (value is { Tag: Value.BoxedTag, Box: ExtendedNumber { Number: var number } })
            {
                BinaryPrimitives.WriteUInt64LittleEndian(data, number.Significand);
                BinaryPrimitives.WriteUInt16LittleEndian(data[8..], number.SignExponent);
            }

            return;
        }

        WriteWord(data, bits, store.Target.IsBigEndian && !isSymbolic);
        if (isSymbolic)
        {
            (page.Provenance ??= new long[page.Length / size])[at / size] = value.Tag;
        }
    }

    /// <summary>Puts a plain number in bytes that are initialised already, and hold no pointer.</summary>
    public static void EncodeNumber(Store store, Span<byte> data, long bits) => WriteWord(data, bits, store.Target.IsBigEndian);

    public static Value DecodeBits(Store store, Page page, int at, IntegerType type, BitField bits)
    {
        if (page.Provenance is not null)
        {
            (page, at) = (Concrete(store, page, at, bits.Bytes), 0);
        }

        (UInt128 mask, int shift) = MaskOf(bits, store.Target);
        return (KnownBits(store, page, at, bits.Bytes) & mask) == mask
            ? new Value(
                IntegerType.Extend(
                    (long)(ReadNumber(page.Data.Slice(at, bits.Bytes), store.Target.IsBigEndian) >> shift), bits.Width, type.IsSigned))
            : Value.Indeterminate;
    }

    public static void EncodeBits(Store store, Page page, int at, BitField bits, Value value)
    {
        for (int index = 0; index < bits.Bytes; index++)
        {
            Unpack(store, page, at + index);
        }

        (UInt128 mask, int shift) = MaskOf(bits, store.Target);
        UInt128 filled = value.IsIndeterminate ? 0 : mask;
        Span<byte> data = page.Data.Slice(at, bits.Bytes);
        Span<byte> known = stackalloc byte[bits.Bytes];
        WriteNumber(known, (KnownBits(store, page, at, bits.Bytes) & ~mask) | filled, store.Target.IsBigEndian);
        UInt128 others = ReadNumber(data, store.Target.IsBigEndian) & ~mask;
        WriteNumber(data, others | (((UInt128)(ulong)value.Bits << shift) & filled), store.Target.IsBigEndian);
        for (int index = 0; index < bits.Bytes; index++)
        {
            int state = known[index] == 0xFF ? 0 : known[index] == 0 ? Shadow.Uninitialised : Shadow.State;
            page.Shadows[at + index] = (byte)((page.Shadows[at + index] & ~Shadow.State) | state);
            if (state == Shadow.State)
            {
                (page.KnownBits ??= new byte[page.Length])[at + index] = known[index];
            }
        }
    }

    /// <summary>Gives some bytes a new state, and returns their data for the caller to fill.</summary>
    public static Span<byte> Overwrite(Store store, Page page, int at, int count, int state)
    {
        DropPointers(store, page, at, count);
        Shadow.Replace(page.Shadows.Slice(at, count), Shadow.State, (byte)state);
        return page.Data.Slice(at, count);
    }

    /// <summary>
    /// Copies bytes with their state, and with any other <paramref name="carried"/> bits of their shadows. The ranges must not overlap.
    /// </summary>
    public static void Transfer(Store store, Page from, int source, Page to, int target, int count, byte carried = Shadow.State)
    {
        if (to.Provenance is not null)
        {
            DropPointers(store, to, target, count);
        }

        from.Data.Slice(source, count).CopyTo(to.Data[target..]);
        Blend(from.Shadows.Slice(source, count), to.Shadows.Slice(target, count), carried);
        from.KnownBits?.AsSpan(source, count).CopyTo((to.KnownBits ??= new byte[to.Length]).AsSpan(target));
        if (from.Provenance is not null)
        {
            TransferPointers(store, from, source, to, target, count);
        }
    }

    /// <summary>A copy of some bytes in which every pointer has become its address.</summary>
    public static Page Concrete(Store store, Page page, int at, int count)
    {
        Page copy = Slice(store, page, at, count);
        for (int index = 0; copy.Provenance is not null && index < count; index += store.Target.PointerBytes)
        {
            Unpack(store, copy, index);
        }

        return copy;
    }

    public static Page Slice(Store store, Page page, int at, int count)
    {
        var copy = new Page(count);
        Transfer(store, page, at, copy, 0, count);
        return copy;
    }

    private static void TransferPointers(Store store, Page from, int source, Page to, int target, int count)
    {
        int width = store.Target.PointerBytes;
        for (int word = source / width; word < from.Provenance!.Length && word * width < source + count; word++)
        {
            int start = word * width;
            if (from.Provenance[word] == 0)
            {
                continue;
            }

            if (start >= source && start + width <= source + count && (target - source) % width == 0)
            {
                (to.Provenance ??= new long[to.Length / width])[(start - source + target) / width] = from.Provenance[word];
                continue;
            }

            int first = Math.Max(start, source);
            Transfer(
                store, AddressBytes(store, from, word), first - start, to, first - source + target,
                Math.Min(start + width, source + count) - first);
        }
    }

    private static void Blend(ReadOnlySpan<byte> from, Span<byte> to, byte carried)
    {
        int at = 0;
        for (; at <= from.Length - Vector<byte>.Count; at += Vector<byte>.Count)
        {
            Vector.ConditionalSelect(new Vector<byte>(carried), new Vector<byte>(from[at..]), new Vector<byte>(to[at..])).CopyTo(to[at..]);
        }

        ReadOnlySpan<uint> words = MemoryMarshal.Cast<byte, uint>(from[at..]);
        Span<uint> targets = MemoryMarshal.Cast<byte, uint>(to[at..]);
        for (int index = 0; index < words.Length; index++)
        {
            targets[index] ^= (targets[index] ^ words[index]) & (carried * 0x01010101u);
        }

        for (at += words.Length * sizeof(uint); at < from.Length; at++)
        {
            to[at] = (byte)((to[at] & ~carried) | (from[at] & carried));
        }
    }

    /// <summary>Forgets the pointers in some bytes. One that lies only partly in them leaves the rest of its address behind.</summary>
    private static void DropPointers(Store store, Page page, int at, int count)
    {
        if (page.Provenance is null || count == 0)
        {
            return;
        }

        int width = store.Target.PointerBytes;
        foreach (int edge in (ReadOnlySpan<int>)[at, at + count])
        {
            if (edge % width != 0)
            {
                Unpack(store, page, edge);
            }
        }

        page.Provenance.AsSpan((at / width)..((at + count) / width)).Clear();
    }

    /// <summary>Replaces the symbolic pointer that covers a byte, if there is one, by its address.</summary>
    private static void Unpack(Store store, Page page, int at)
    {
        int width = store.Target.PointerBytes;
        if (at / width < page.Provenance?.Length && page.Provenance[at / width] != 0)
        {
            Transfer(store, AddressBytes(store, page, at / width), 0, page, at / width * width, width);
        }
    }

    /// <summary>A pointer to a dead object is indeterminate (6.2.4p2), and so are its bytes.</summary>
    private static Page AddressBytes(Store store, Page page, int word)
    {
        int width = store.Target.PointerBytes;
        var pointer = new Value(OffsetAt(page, word * width, width), page.Provenance![word]);
        var bytes = new Page(width);
        Value address = store.IsDangling(pointer) ? Value.Indeterminate : new Value(Addresses.Of(store, pointer));
        Encode(store, bytes, 0, store.Target.SizeT, address);
        return bytes;
    }

    private static long OffsetAt(Page page, int at, int width) =>
        IntegerType.Extend(ReadWord(page.Data.Slice(at, width), isBigEndian: false), width * 8, isSigned: true);

    private static (UInt128 Mask, int Shift) MaskOf(BitField bits, Target target)
    {
        int shift = target.IsBigEndian ? (bits.Bytes * 8) - bits.Skip - bits.Width : bits.Skip;
        return (((UInt128.One << bits.Width) - 1) << shift, shift);
    }

    private static UInt128 KnownBits(Store store, Page page, int at, int count)
    {
        Span<byte> known = stackalloc byte[count];
        for (int index = 0; index < count; index++)
        {
            known[index] = (byte)page.KnownAt(at + index);
        }

        return ReadNumber(known, store.Target.IsBigEndian);
    }

    private static long ReadWord(ReadOnlySpan<byte> data, bool isBigEndian) => (data.Length, isBigEndian) switch
    {
        (8, false) => BinaryPrimitives.ReadInt64LittleEndian(data),
        (4, false) => BinaryPrimitives.ReadUInt32LittleEndian(data),
        _ => (long)ReadNumber(data, isBigEndian),
    };

    private static void WriteWord(Span<byte> data, long bits, bool isBigEndian)
    {
        if (isBigEndian
            || !(BinaryPrimitives.TryWriteInt64LittleEndian(data, bits) || BinaryPrimitives.TryWriteInt32LittleEndian(data, (int)bits)))
        {
            WriteNumber(data, (ulong)bits, isBigEndian);
        }
    }

    private static UInt128 ReadNumber(ReadOnlySpan<byte> data, bool isBigEndian)
    {
        UInt128 number = 0;
        for (int index = 0; index < data.Length; index++)
        {
            number = (number << 8) | data[isBigEndian ? index : ^(index + 1)];
        }

        return number;
    }

    private static void WriteNumber(Span<byte> data, UInt128 number, bool isBigEndian)
    {
        for (int index = 0; index < data.Length; index++, number >>= 8)
        {
            data[isBigEndian ? ^(index + 1) : index] = (byte)number;
        }
    }
}
