using Cholera.Machine;

namespace Cholera.Reduction;

/// <summary>Equality of states that descend from one memory, up to the names of allocations. It serves one thread.</summary>
internal sealed class StateComparer(Memory origin) : IEqualityComparer<State>
{
    [ThreadStatic]
    private static Description? mine;

    [ThreadStatic]
    private static Description? theirs;

    private long collisions;
    private bool hashesLinks;

    /// <summary>Equal for states that agree in memory and in the slots of their top frames, in any run.</summary>
    public static ulong Fingerprint(State state)
    {
        Description description = (mine ??= new Description()).Clear();
        foreach (Value slot in state.Frame.Slots)
        {
            description.Add(slot);
        }

        return Hashing.Mix(state.Memory.Hash, description.Hash);
    }

    /// <summary>A frame keeps its hash, so a search can have this done by the thread that made the state.</summary>
    public static ulong HashOf(State state) =>
        state.Control is Control.Stuck stuck ? (ulong)stuck.Problem.Span.Start : Hashing.Mix(state.Memory.Hash, HashOf(state.Frame));

    public int GetHashCode(State state) =>
        (int)(hashesLinks && state.Control is not Control.Stuck ? HashOf(state) + HashOfLinks(state) : HashOf(state));

    /// <summary>
    /// A hash is blind to names, so it cannot tell apart the orders of a linked list. Once such collisions have cost more than a walk
    /// of each state would, hashes cover what each pointer points to. Returns true then, and the caller must rebuild its tables.
    /// </summary>
    public bool Deepens(long states, Memory sample) =>
        !hashesLinks && collisions > 64 + (states * (1 + (sample.Ledger.Slots / 64))) && (hashesLinks = true);

    public bool Equals(State left, State right) => (left.Control, right.Control) switch
    {
        (Control.Stuck one, Control.Stuck other) => one.Identity == other.Identity,
        (Control.Ended one, Control.Ended other) =>
            (one.Kind, one.Status, one.Value) == (other.Kind, other.Status, other.Value)
            && one.Variables.AsSpan().SequenceEqual(other.Variables.AsSpan()) && Renaming.AreAlike(left.Memory, right.Memory),
        (Control.Stuck or Control.Ended, _) or (_, Control.Stuck or Control.Ended) => false,
        _ => HashOf(left) == HashOf(right) && (AreAlike(left, right) || AreRenamed(left, right) || Collide()),
    };

    /// <summary>Whether two frames differ at most in the names of allocations.</summary>
    public static bool LookAlike(Frame left, Frame right) =>
        Describe(left, ref mine).Words.SequenceEqual(Describe(right, ref theirs).Words);

    public static bool AreAlike(Frame left, Frame right) => Describe(left, ref mine).SameAs(Describe(right, ref theirs));

    private static ulong HashOf(Frame top)
    {
        if (top.Hash == 0 && top.Caller is { Hash: 0 })
        {
            Stack<Frame> unhashed = [];
            for (Frame? frame = top.Caller; frame is { Hash: 0 }; frame = frame.Caller)
            {
                unhashed.Push(frame);
            }

            foreach (Frame frame in unhashed)
            {
                HashOf(frame);
            }
        }

        return top.Hash != 0 ? top.Hash : top.Hash = Hashing.Mix(Describe(top, ref mine).Hash, top.Caller?.Hash ?? 0) | (1UL << 63);
    }

    private static ulong HashOfLinks(State state)
    {
        ulong hash = 0;
        foreach (long name in Describe(state.Frame, ref mine).Names)
        {
            hash = Hashing.Mix(hash, state.Memory.Live(name)?.Hash ?? 0);
        }

        return hash + state.Memory.HashOfLinks();
    }

    private static Description Describe(Frame frame, ref Description? buffer)
    {
        frame.Describe((buffer ??= new Description()).Clear());
        return buffer;
    }

    private static bool AreAlike(State left, State right)
    {
        (Frame? one, Frame? other) = (left.Frame, right.Frame);
        while (one != other && one is not null && other is not null && AreAlike(one, other))
        {
            (one, other) = (one.Caller, other.Caller);
        }

        return one == other && Renaming.AreAlike(left.Memory, right.Memory);
    }

    private bool Collide()
    {
        collisions++;
        return false;
    }

    private bool AreRenamed(State left, State right)
    {
        var renaming = new Renaming(origin, left.Memory, right.Memory);
        (Frame? one, Frame? other) = (left.Frame, right.Frame);
        for (; one is not null && other is not null; (one, other) = (one.Caller, other.Caller))
        {
            (Description first, Description second) = (Describe(one, ref mine), Describe(other, ref theirs));
            if (!first.Words.SequenceEqual(second.Words) || first.Names.Count != second.Names.Count
                || !first.Names.Zip(second.Names).All(pair => renaming.Pair(pair.First, pair.Second)))
            {
                return false;
            }
        }

        return one == other && renaming.Holds();
    }
}
