using System.Buffers;
using System.Runtime.CompilerServices;
using Cholera.Diagnostics;

namespace Cholera.Machine;

/// <summary>
/// The transient view of a <see cref="Memory"/>: it copies a block or a page when it first changes it, then works in place
/// until it is frozen. It keeps allocations and streams; <see cref="Accesses"/>, <see cref="ByteRanges"/> and
/// <see cref="Pointers"/> are the checked operations on it.
/// </summary>
internal sealed class Store(Dialect dialect, long outputLimit = long.MaxValue)
{
    public const long LargestObject = int.MaxValue;

    private const int PagesBetweenPolls = 1024;

    private static readonly Block[] NoBlocks = [Block.Absent];
    private static long lastEpoch;

    private readonly List<int> filled = [];
    private readonly List<int> changed = [];
    private readonly ArrayBufferWriter<byte>[] printed = [new(), new()];
    private Block[] table = [Block.Absent];
    private Memory memory = Memory.Empty;
    private Ledger ledger = Memory.Empty.Ledger;

    public Dialect Dialect { get; } = dialect;

    public Target Target { get; } = dialect.Target;

    /// <summary>Marks the pages that this store may change. It is renewed at each freeze.</summary>
    public long Epoch { get; private set; } = Interlocked.Increment(ref lastEpoch);

    /// <summary>Takes note of every access while it is set.</summary>
    public Footprint? Recorder { get; set; }

    /// <summary>Called now and then as pages are copied, since one <c>memset</c> can take gigabytes. It throws at a limit.</summary>
    public Action? Poll { get; set; }

    public Addresses Addresses { get; set; } = Addresses.None;

    public Restrictions Restrictions { get; set; } = Restrictions.None;

    public long Clock => ledger.Clock;

    /// <summary>
    /// The blocks that the task engine may use directly, indexed by slot modulo the length, a power of two. It holds none
    /// while a <c>restrict</c> pointer is in force.
    /// </summary>
    public Block[] Unrestricted
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Restrictions.IsEmpty ? table : NoBlocks;
    }

    /// <summary>A measure of the work that <see cref="Freeze"/> would do.</summary>
    public long ChangedPages { get; private set; }

    private bool HasChanged =>
        changed.Count > 0 || printed[0].WrittenCount + printed[1].WrittenCount > 0 || Restrictions != memory.Restrictions;

    /// <summary>Drops what was not frozen, and starts from another memory.</summary>
    public Store Open(Memory start)
    {
        Recorder = null;
        if (!ReferenceEquals(start, memory) || HasChanged)
        {
            foreach (int slot in filled)
            {
                table[slot] = Block.Absent;
            }

            filled.Clear();
            Begin(start);
        }

        return this;
    }

    public Memory Freeze()
    {
        if (HasChanged)
        {
            (BlockTrie blocks, ulong hash) = (memory.Blocks, memory.BlocksHash);
            foreach (int slot in changed)
            {
                table[slot].Seal();
                hash += table[slot].Hash - (blocks[slot]?.Hash ?? 0);
                blocks = blocks.With(slot, table[slot], Epoch);
            }

            (Output stdout, Output stderr) = (memory.Stdout.Append(printed[0].WrittenSpan), memory.Stderr.Append(printed[1].WrittenSpan));
            Begin(new Memory(blocks, hash, ledger, stdout, stderr, Addresses, Restrictions));
        }

        return memory;
    }

    /// <summary>What is in a pointer's slot now: its block, dead or alive, or a later one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Block InSlot(long tag)
    {
        int slot = AllocationName.Slot(tag);
        return slot < table.Length && table[slot] is { Name: not Block.AbsentName } block ? block : LookUp(slot);
    }

    /// <summary>The copy of a block that this store may change.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Block Own(Block block) => block.Owner == Epoch ? block : Adopt(block);

    /// <summary>The page with a byte of an owned block, in a copy that this store may change.</summary>
    public Page OwnPage(Block owned, long offset, out int at)
    {
        Page page = owned.PageOf(offset, out at);
        if (page.Owner != Epoch)
        {
            if (++ChangedPages % PagesBetweenPolls == 0)
            {
                Poll?.Invoke();
            }

            page = owned.CopyPage(offset >> Page.Shift);
        }

        return page;
    }

    /// <summary>Makes an object that lasts for the whole execution, in a slot that the program fixes.</summary>
    public void Place(int slot, ObjectInfo info, long size)
    {
        ledger.Slots = Math.Max(ledger.Slots, slot + 1);
        Change(slot, Fill(slot, new Block(info) { Name = slot, Owner = Epoch })).Reset(Blank.For(info, Fitting(size), isZeroed: true));
    }

    public Value Allocate(ObjectInfo info, long size, bool isZeroed = false) => Allocate(info, Blank.For(info, Fitting(size), isZeroed));

    public Value Allocate(ObjectInfo info, Blank blank)
    {
        bool isHeap = info.Kind is ObjectKind.Allocated or ObjectKind.Library;
        ref int free = ref isHeap ? ref ledger.FreeOnHeap : ref ledger.FreeOnStack;
        Block block;
        if (free != 0)
        {
            block = Own(InSlot(free));
            block.Name = AllocationName.Of(free, AllocationName.Generation(~block.Name) + 1, isHeap);
            (free, block.Address, block.Info, block.FreedBy) = ((int)block.Address, 0, info, null);
        }
        else
        {
            int slot = ledger.Slots <= AllocationName.SlotMask ? ledger.Slots++ : throw TooManyObjects();
            block = Change(slot, Fill(slot, new Block(info) { Name = AllocationName.Of(slot, 1, isHeap), Owner = Epoch }));
        }

        block.Birth = ++ledger.Clock;
        block.Reset(blank);
        return new Value(0, block.Name);
    }

    /// <summary>Ends the lifetime of a live block.</summary>
    public void Release(long name, ObjectInfo? freedBy = null)
    {
        Block block = Own(InSlot(name));
        Recorder?.TouchLifetime(block, writes: true);
        if (block.Address != 0)
        {
            Recorder?.Touch(SharedItem.Addresses, writes: true);
            Addresses = Addresses.Without(block);
        }

        if (!Restrictions.IsEmpty)
        {
            Restrictions = Restrictions.Without(block.Name);
        }

        (block.Name, block.FreedBy, block.Address) = (~block.Name, freedBy, 0);
        (block.Pages, block.PageBytes, block.OwnsPage) = (null, null, null);
        if (AllocationName.Generation(name) < AllocationName.LastGeneration)
        {
            ref int free = ref AllocationName.IsHeap(name) ? ref ledger.FreeOnHeap : ref ledger.FreeOnStack;
            (block.Address, free) = (free, AllocationName.Slot(name));
        }
    }

    /// <summary>Writes to <see cref="SharedItem.Stdout"/> or <see cref="SharedItem.Stderr"/>.</summary>
    public void Print(SharedItem stream, ReadOnlySpan<byte> bytes)
    {
        if (Printed(SharedItem.Stdout) + Printed(SharedItem.Stderr) + bytes.Length > outputLimit)
        {
            Problem limit = Problem.Limit($"the program printed more than {outputLimit} bytes");
            throw (limit with { Help = "raise the limit with `--max-output`" }).Raise();
        }

        Recorder?.Touch(stream, writes: true);
        printed[(int)stream].Write(bytes);
    }

    /// <summary>The length of a stream so far.</summary>
    public long Printed(SharedItem stream) => Frozen(stream).Length + printed[(int)stream].WrittenCount;

    /// <summary>What was written to a stream from an offset on.</summary>
    public byte[] PrintedFrom(SharedItem stream, long start) =>
    [
        .. Frozen(stream).From(start),
        .. printed[(int)stream].WrittenSpan[(int)Math.Clamp(start - Frozen(stream).Length, 0, printed[(int)stream].WrittenCount)..],
    ];

    public static int Fitting(long size) => (ulong)size <= LargestObject ? (int)size : throw TooLarge(size);

    private static ProblemException TooLarge(long size) =>
        Problem.Limit($"an object of {(ulong)size} bytes is larger than the {LargestObject} that Cholera can hold").Raise();

    private static ProblemException TooManyObjects() =>
        Problem.Limit($"the program has more than {AllocationName.SlotMask} objects at once").Raise();

    private Output Frozen(SharedItem stream) => stream == SharedItem.Stdout ? memory.Stdout : memory.Stderr;

    private void Begin(Memory start)
    {
        if (changed.Count > 0 || Restrictions != memory.Restrictions)
        {
            Epoch = Interlocked.Increment(ref lastEpoch);
            changed.Clear();
        }

        (memory, ledger, Addresses, Restrictions, ChangedPages) = (start, start.Ledger, start.Addresses, start.Restrictions, 0);
        printed[0].ResetWrittenCount();
        printed[1].ResetWrittenCount();
    }

    private Block Adopt(Block block)
    {
        int slot = AllocationName.Slot(block.IsLive ? block.Name : ~block.Name);
        return InSlot(slot).Owner == Epoch ? table[slot] : Change(slot, new Block(block, Epoch));
    }

    private Block Change(int slot, Block owned)
    {
        changed.Add(slot);
        ChangedPages += 1 + (owned.Pages?.Length / 64 ?? 0);
        return table[slot] = owned;
    }

    private Block LookUp(int slot) => Fill(slot, memory.Blocks[slot]!);

    private Block Fill(int slot, Block block)
    {
        if (slot >= table.Length)
        {
            int length = table.Length;
            Array.Resize(ref table, (int)System.Numerics.BitOperations.RoundUpToPowerOf2((uint)Math.Max(slot + 1, 64)));
            table.AsSpan(length).Fill(Block.Absent);
        }

        filled.Add(slot);
        return table[slot] = block;
    }
}
