using Cholera.Diagnostics;

namespace Cholera.Machine;

/// <summary>
/// The live allocations whose addresses the program has observed, in order of address: the exposed ones of PNVI-ae-udi
/// (ISO TS 6010). A gap follows each, so no address is both one object's end and another's start.
/// </summary>
/// <param name="StaticAddresses">
/// The fixed address of each static object and function, by slot, and then the first address after them.
/// </param>
/// <param name="Exposed">The address and the name of each exposed allocation.</param>
/// <param name="WereObserved">Whether any address was ever observed, for the report's note.</param>
internal sealed record Addresses(ImmutableArray<long> StaticAddresses, ImmutableList<(long Address, long Name)> Exposed, bool WereObserved)
{
    public const long First = 0x10000;

    public static Addresses None { get; } = new([First], [], false);

    /// <summary>The first address from <paramref name="end"/> on, after a gap, that suits an object.</summary>
    public static long After(long end, ObjectInfo info) =>
        (end + ObjectInfo.LeastAlignment + info.Alignment - 1) / info.Alignment * info.Alignment;

    /// <summary>The address that a pointer stands for. The allocation, which must be live, is exposed from now on.</summary>
    public static long Of(Store store, Value pointer)
    {
        if (!pointer.HasProvenance)
        {
            return pointer.Bits;
        }

        Block block = store.Resolve(pointer);
        store.Recorder?.Touch(SharedItem.Addresses, writes: block.Address == 0);
        if (block.Address == 0)
        {
            Addresses known = store.Addresses;
            block = store.Own(block);
            block.Address = block.Name < known.StaticAddresses.Length - 1
                ? known.StaticAddresses[(int)block.Name]
                : known.Next(store, block);
            store.Addresses = known with
            {
                Exposed = known.Exposed.Insert(~known.Search(block.Address), (block.Address, block.Name)),
                WereObserved = true,
            };
        }

        return block.Address + pointer.Bits;
    }

    /// <summary>The pointer that an address stands for: into an exposed allocation, or else with no provenance.</summary>
    public static Value PointerAt(Store store, long address)
    {
        if (address == 0)
        {
            return Value.Zero;
        }

        store.Recorder?.Touch(SharedItem.Addresses, writes: false);
        int found = store.Addresses.Search(address);
        int index = found >= 0 ? found : ~found - 1;
        (long start, long name) = index >= 0 ? store.Addresses.Exposed[index] : default;
        if (index < 0 || address - start > store.InSlot(name).Size)
        {
            return new Value(address);
        }

        // A number does not tell which `restrict` pointer it is based on (6.7.3.1p3), so what was promised can no longer be checked.
        store.Restrictions = store.Restrictions.IsEmpty ? store.Restrictions : store.Restrictions.Without(name);
        return new Value(address - start, name);
    }

    public Addresses Without(Block block) => this with { Exposed = Exposed.RemoveAt(Search(block.Address)) };

    private int Search(long address)
    {
        (int low, int high) = (0, Exposed.Count - 1);
        while (low <= high)
        {
            int middle = (low + high) >>> 1;
            long there = Exposed[middle].Address;
            if (there == address)
            {
                return middle;
            }

            (low, high) = there < address ? (middle + 1, high) : (low, middle - 1);
        }

        return ~low;
    }

    private long Next(Store store, Block block)
    {
        long end = Math.Max(StaticAddresses[^1], Exposed.IsEmpty ? 0 : Exposed[^1].Address + store.InSlot(Exposed[^1].Name).Size);
        long address = After(end, block.Info);
        return address + block.Size <= store.Target.SizeT.Maximum
            ? address
            : throw Problem.Limit("the objects whose addresses the program observes do not fit the target's address space").Raise();
    }
}
