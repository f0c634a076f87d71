namespace Cholera.Machine;

/// <summary>All the state that outlives an expression, immutable. A <see cref="Store"/> reads it and makes the next one.</summary>
internal sealed record Memory(
    BlockTrie Blocks, ulong BlocksHash, Ledger Ledger, Output Stdout, Output Stderr, Addresses Addresses, Restrictions Restrictions)
{
    public static Memory Empty { get; } =
        new(default, 0, new Ledger { Slots = 1 }, Output.Empty, Output.Empty, Addresses.None, Restrictions.None);

    /// <summary>Equal for memories that are equal up to the names of allocations.</summary>
    public ulong Hash => Hashing.Mix(Hashing.Mix(BlocksHash, Stdout.Hash), Stderr.Hash);

    /// <summary>The block that a pointer names, if it still lives.</summary>
    public Block? Live(long tag) =>
        Blocks[AllocationName.Slot(tag)] is { } block && block.Name == AllocationName.Identity(tag) ? block : null;

    /// <summary>
    /// Of each stored pointer, with the contents at both its ends. It is blind to names too, and takes a walk of all blocks.
    /// </summary>
    public ulong HashOfLinks()
    {
        ulong sum = 0;
        Blocks.AllDifferences(default, (block, _) =>
        {
            ulong hash = block!.Hash;
            foreach (Page page in block.IsLive ? block.Pages ?? [block] : [])
            {
                foreach (long tag in page.Provenance ?? [])
                {
                    hash = AllocationName.IsRenamable(tag) ? Hashing.Mix(hash, Live(tag)?.Hash ?? 0) : hash;
                }
            }

            sum += hash;
            return true;
        });
        return sum;
    }

    public bool Equals(Memory? other) => ReferenceEquals(this, other);

    public override int GetHashCode() => (int)Hash;
}

/// <summary>Where the next allocation goes. No program can observe it, so it is no part of a state's identity.</summary>
internal record struct Ledger
{
    /// <summary>The first slot that was never used.</summary>
    public int Slots;

    /// <summary>The heads of the lists of dead slots. The heap has its own, so that what was freed is remembered for longer.</summary>
    public int FreeOnStack;
    public int FreeOnHeap;

    /// <summary>The number of allocations so far.</summary>
    public long Clock;
}
