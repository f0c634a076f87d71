using Cholera.Analysis;
using Cholera.Machine;
using Cholera.Typing;

namespace Cholera.Tasks;

/// <summary>
/// Keeps what each suspect node of the unfinished full expressions touched, and checks it against its competitors. While a call
/// is watched, all that runs under it records into its footprint.
/// </summary>
internal sealed class Watcher(Store store, bool recordsAddresses)
{
    private readonly Stack<Footprint?> outerRecorders = [];
    private readonly Stack<Footprint> spare = [];
    private Entry[] entries = new Entry[16];
    private int count;

    /// <summary>
    /// Starts an expression in a frame. What is noted for that frame, or a deeper one, is of an expression that has ended.
    /// </summary>
    public void Open(int depth)
    {
        while (count > 0 && entries[count - 1].Depth >= depth)
        {
            if (entries[--count] is { Footprint: { } footprint, Outer: var outer })
            {
                Retire(footprint, outer);
            }
        }
    }

    /// <summary>Passes all that was recorded on to the outermost recorder.</summary>
    public void Close()
    {
        Open(0);
        while (outerRecorders.TryPop(out Footprint? outer))
        {
            Retire(store.Recorder!, outer);
            store.Recorder = outer;
        }
    }

    public void WatchCall()
    {
        outerRecorders.Push(store.Recorder);
        store.Recorder = (spare.TryPop(out Footprint? footprint) ? footprint : new Footprint()).Restart(store.Clock);
    }

    /// <summary>This and the next return false on a conflict.</summary>
    public bool NoteCall(Expr call, int depth)
    {
        Footprint footprint = store.Recorder!;
        store.Recorder = outerRecorders.Pop();
        return Note(new Entry(call, depth, 0, 0, 0, false, footprint, store.Recorder));
    }

    /// <summary>An access of no bytes is a use of the pointer, which needs only that its object lives.</summary>
    public bool NoteAccess(Expr node, int depth, Value pointer, long size, bool writes) =>
        !pointer.HasProvenance
            || Note(new Entry(node, depth, AllocationName.Identity(pointer.Tag), pointer.Bits, size, writes, null, null));

    private static bool Conflict(in Entry one, in Entry other) => (one.Footprint, other.Footprint) switch
    {
        (null, null) => one.Name == other.Name && (one.Writes || other.Writes)
            && Math.Max(one.Offset, other.Offset) < Math.Min(one.Offset + one.Size, other.Offset + other.Size),
        ({ } call, null) => call.ConflictsWith(other.Name, other.Offset, other.Size, other.Writes),
        (null, { } call) => call.ConflictsWith(one.Name, one.Offset, one.Size, one.Writes),
        var (first, second) => first.ConflictsWith(second),
    };

    private bool Note(in Entry entry)
    {
        Open(entry.Depth + 1);
        bool isClear = true;
        for (int index = count - 1; isClear && index >= 0 && entries[index].Depth == entry.Depth; index--)
        {
            isClear = !Conflict(entries[index], entry) || Ordering.IsSettled(entries[index].Origin, entry.Origin, recordsAddresses);
        }

        if (count == entries.Length)
        {
            Array.Resize(ref entries, 2 * count);
        }

        entries[count++] = entry;
        return isClear;
    }

    private void Retire(Footprint footprint, Footprint? outer)
    {
        outer?.Absorb(footprint);
        spare.Push(footprint);
    }

    /// <summary>One access, or a call's footprint with the recorder that it must join in the end.</summary>
    private readonly record struct Entry(
        Expr Origin, int Depth, long Name, long Offset, long Size, bool Writes, Footprint? Footprint, Footprint? Outer);
}
