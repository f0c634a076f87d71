namespace Cholera.Machine;

/// <summary>
/// Decides whether two memories are equal up to the names of their allocations, by pairing the names that stand in the same
/// places. Both descend from <paramref name="origin"/>, whose allocations keep their names: callers that are not being compared
/// may point to them.
/// </summary>
internal sealed class Renaming(Memory origin, Memory left, Memory right)
{
    private readonly Dictionary<long, long> forward = [];
    private readonly HashSet<long> taken = [];
    private readonly Stack<(Block Left, Block Right)> unvisited = [];

    /// <summary>Equality with no renaming, which costs only as much as the two differ in their history.</summary>
    public static bool AreAlike(Memory left, Memory right) =>
        ReferenceEquals(left, right)
        || (SameOutput(left, right) && left.Restrictions.Matches(right.Restrictions, SameName)
            && left.Blocks.AllDifferences(right.Blocks, static (one, other) =>
                one?.IsLive != true ? other?.IsLive != true : one.Name == other?.Name && one.Matches(other, SameName)));

    /// <summary>Alike, and bound to give the same names to what they allocate next.</summary>
    public static bool AreInterchangeable(Memory left, Memory right) =>
        left.Ledger == right.Ledger && AreAlike(left, right) && (left.Restrictions == right.Restrictions || left.Restrictions.IsEmpty)
        && left.Blocks.AllDifferences(right.Blocks, static (one, other) =>
            one?.Name == other?.Name && one?.Address == other?.Address && one?.Birth == other?.Birth && one?.Info == other?.Info
                && one?.FreedBy == other?.FreedBy);

    /// <summary>Pairs two tags that stand in the same place, if that agrees with the pairs so far.</summary>
    public bool Pair(long one, long other)
    {
        if (!AllocationName.IsRenamable(one) || !AllocationName.IsRenamable(other))
        {
            return one == other;
        }

        (Block? mine, Block? theirs) = (left.Live(one), right.Live(other));
        if (mine is null || theirs is null)
        {
            return mine == theirs && AllocationName.IsHeap(one) == AllocationName.IsHeap(other);
        }

        if (left.Restrictions.IndexOf(one) != right.Restrictions.IndexOf(other))
        {
            return false;
        }

        if (IsOld(mine) || IsOld(theirs))
        {
            return mine.Name == theirs.Name;
        }

        if (forward.TryGetValue(mine.Name, out long known))
        {
            return known == theirs.Name;
        }

        forward[mine.Name] = theirs.Name;
        unvisited.Push((mine, theirs));
        return taken.Add(theirs.Name);
    }

    /// <summary>
    /// Compares all that the pairs so far, the old allocations and the exposed ones lead to. No program can see the rest.
    /// </summary>
    public bool Holds()
    {
        bool holds = SameOutput(left, right) && left.Restrictions.Matches(right.Restrictions, Pair)
            && left.Addresses.Exposed.Count == right.Addresses.Exposed.Count
            && left.Addresses.Exposed.Zip(right.Addresses.Exposed)
                .All(pair => pair.First.Address == pair.Second.Address && Pair(pair.First.Name, pair.Second.Name))
            && origin.Blocks.AllDifferences(left.Blocks, SameOld) && origin.Blocks.AllDifferences(right.Blocks, SameOld);
        while (holds && unvisited.TryPop(out (Block Left, Block Right) pair))
        {
            holds = pair.Left.Matches(pair.Right, Pair);
        }

        return holds;
    }

    private static bool SameName(long one, long other) => one == other;

    private static bool SameOutput(Memory left, Memory right) => left.Stdout.SameAs(right.Stdout) && left.Stderr.SameAs(right.Stderr);

    private bool IsOld(Block block) => block.Birth <= origin.Ledger.Clock;

    private bool SameOld(Block? original, Block? changed)
    {
        if (original?.IsLive != true)
        {
            return true;
        }

        (Block? mine, Block? theirs) = (left.Live(original.Name), right.Live(original.Name));
        return mine is null || theirs is null ? mine == theirs : mine.Matches(theirs, Pair);
    }
}
