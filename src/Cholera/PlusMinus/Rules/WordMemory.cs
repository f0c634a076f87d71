using System.Buffers.Binary;
using Cholera.Diagnostics;
using Cholera.Machine;

namespace Cholera.PlusMinus;

/// <summary>
/// The memory μ: the <see cref="Store"/>'s objects, laid out in a space of plain numbers. The upper half of an address numbers
/// the object, and no number is used twice. The store is never frozen, so its blocks stay the same objects.
/// </summary>
internal sealed class WordMemory(Store store)
{
    public const int WordBytes = 8;

    private const int NumberShift = 32;

    /// <summary>Leaves room below an object, so that an address just before it is still told as its own.</summary>
    private const long Margin = 0x10000000;

    private const ulong StateOfEachByte = Shadow.State * 0x0101010101010101UL;
    private const int RecentCount = 256;

    private readonly Dictionary<long, Block> living = [];
    private readonly (long Number, Block? Block)[] recent = new (long, Block?)[RecentCount];

    /// <summary>A new object, full of zeros.</summary>
    public long Allocate(ObjectInfo info, long size) => AddressOf(store.Allocate(info, size, isZeroed: true));

    /// <summary>A new object with some bytes and a closing zero.</summary>
    public long AllocateText(ObjectInfo info, ReadOnlySpan<byte> text)
    {
        Value start = store.Allocate(info, text.Length + 1, isZeroed: true);
        store.WriteBytes(start, text);
        return AddressOf(start);
    }

    public void Release(long address)
    {
        store.Release(BlockAt(address)!.Name);
        ForgetIfDead(address);
    }

    /// <summary>Call for each address that a library function may have freed.</summary>
    public void ForgetIfDead(long address)
    {
        if (BlockAt(address) is null)
        {
            living.Remove(address >> NumberShift);
        }
    }

    /// <summary>The word for a pointer that the library returns.</summary>
    public long AddressOf(Value pointer)
    {
        if (!pointer.HasProvenance)
        {
            return pointer.Bits;
        }

        Block block = store.Resolve(pointer);
        long number = NumberOf(block);
        if (number > int.MaxValue)
        {
            throw Problem.Limit($"the program has made more than {int.MaxValue} objects").Raise();
        }

        living[number] = block;
        return (number << NumberShift) + Margin + pointer.Bits;
    }

    /// <summary>The pointer to hand to the library: null, or into an object, or just past one.</summary>
    public Value PointerAt(long address, Term call) =>
        address == 0 ? Value.Zero
        : BlockAt(address) is { } block && (ulong)OffsetOf(address) <= (ulong)block.Size ? new Value(OffsetOf(address), block.Name)
        : throw Outside(address, "CALL", call);

    /// <summary>μ⁶⁴(address). Only the first byte must be in an object: any past its end read as zero.</summary>
    public long Read(long address, string rule, Term term)
    {
        Block block = Holding(address, rule, term);
        Page page = block.PageOf(OffsetOf(address), out int at);
        if (at + WordBytes <= page.Length)
        {
            return BinaryPrimitives.ReadInt64LittleEndian(page.Bytes.AsSpan(at));
        }

        long word = 0;
        for (long offset = Math.Min(OffsetOf(address) + WordBytes, block.Size) - 1; offset >= OffsetOf(address); offset--)
        {
            word = (word << 8) | block.PageOf(offset, out at).Bytes[at];
        }

        return word;
    }

    /// <summary>μ⁶⁴[address ↦ word]. Bytes past the object's end must be left as they read.</summary>
    public void Write(long address, long word, string rule, Term term)
    {
        Block block = Holding(address, rule, term);
        Page page = store.OwnPage(block, OffsetOf(address), out int at);
        if (at + WordBytes <= page.Length && block.Info.Kind != ObjectKind.Library
            && (BinaryPrimitives.ReadUInt64LittleEndian(page.Shadows[at..]) & StateOfEachByte) == 0)
        {
            BinaryPrimitives.WriteInt64LittleEndian(page.Bytes.AsSpan(at), word);
        }
        else
        {
            WriteChecked(block, address, word, rule, term);
        }
    }

    private static long OffsetOf(long address) => (uint)address - Margin;

    /// <summary>The library's own objects have no birth, and the lowest slots.</summary>
    private static long NumberOf(Block block) => block.Birth == 0 ? AllocationName.Slot(block.Name) : LibraryObject.LastSlot + block.Birth;

    private void WriteChecked(Block block, long address, long word, string rule, Term term)
    {
        if (block.Info.Kind == ObjectKind.Library)
        {
            throw PlusMinusFaults.Stuck(
                PlusMinusFaults.OutsideMemory, rule, $"this writes to {block.Info}, which only the library may change", term);
        }

        Span<byte> bytes = stackalloc byte[WordBytes];
        BinaryPrimitives.WriteInt64LittleEndian(bytes, word);
        int inside = (int)Math.Min(WordBytes, block.Size - OffsetOf(address));
        if (bytes[inside..].IndexOfAnyExcept((byte)0) is >= 0 and int beyond)
        {
            throw Outside(address + inside + beyond, rule, term);
        }

        store.WriteBytes(new Value(OffsetOf(address), block.Name), bytes[..inside]);
    }

    private Block Holding(long address, string rule, Term term) =>
        BlockAt(address) is { } block && (ulong)OffsetOf(address) < (ulong)block.Size ? block : throw Outside(address, rule, term);

    private Block? BlockAt(long address)
    {
        long number = address >> NumberShift;
        ref (long Number, Block? Block) entry = ref recent[number & (RecentCount - 1)];
        if (entry.Number != number || entry.Block is null)
        {
            entry = (number, living.GetValueOrDefault(number));
        }

        // The store gives a dead block to the next allocation, which has another number.
        return entry.Block is { IsLive: true } block && NumberOf(block) == number ? block : null;
    }

    private ProblemException Outside(long address, string rule, Term term)
    {
        Block? block = BlockAt(address);
        string fact = block is not null ? $"the address is byte {OffsetOf(address)} of {block.Info}, which has {Pointers.Bytes(block.Size)}"
            : address == 0 ? "the address is `NULL`"
            : (address >> NumberShift) - LibraryObject.LastSlot is > 0 and var birth && birth <= store.Clock && OffsetOf(address) >= 0
                ? "the address is in memory that has been released"
            : $"the address {address} is in no object";
        Note? origin = block is null ? null : new Note(block.Info.Span, "the object comes from here");
        return PlusMinusFaults.Stuck(PlusMinusFaults.OutsideMemory, rule, fact, term, origin);
    }
}
