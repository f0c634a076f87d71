using System.Runtime.InteropServices;

namespace Cholera.Machine;

/// <summary>The state outside memory's bytes that an evaluation can read or write.</summary>
internal enum SharedItem
{
    Stdout,
    Stderr,

    /// <summary>Which allocations have been given addresses.</summary>
    Addresses,
}

/// <summary>What an evaluation read and wrote, to the byte. Two evaluations commute if their footprints do not conflict.</summary>
internal sealed class Footprint
{
    private const long LifetimeLine = -1;
    private const int ShortList = 8;

    private readonly List<Line> lines = [];
    private Dictionary<(long, long), int>? index;

    /// <summary>
    /// Allocations born after this time are left out: another evaluation can reach one only through a pointer that this one
    /// wrote, which is a conflict already.
    /// </summary>
    public long Since { get; private set; }

    public bool IsEmpty => lines.Count == 0;

    public Footprint Restart(long clock)
    {
        lines.Clear();
        (index, Since) = (null, clock);
        return this;
    }

    public void Touch(Block block, long offset, long count, bool writes) => Touch(block.Name, block.Birth, offset, count, writes);

    public void Touch(long name, long birth, long offset, long count, bool writes)
    {
        foreach ((long line, ulong mask) in new LineMasks(offset, birth <= Since ? count : 0))
        {
            Add(new Line(name, line, birth, mask, writes ? mask : 0));
        }
    }

    public void TouchLifetime(Block block, bool writes)
    {
        if (block.Birth <= Since)
        {
            Add(new Line(block.Name, LifetimeLine, block.Birth, 1, writes ? 1UL : 0));
        }
    }

    public void Touch(SharedItem item, bool writes) => Touch(0, 0, (long)item, 1, writes);

    public void Unite(Footprint other)
    {
        foreach (ref Line line in CollectionsMarshal.AsSpan(other.lines))
        {
            if (line.Birth <= Since)
            {
                Add(line);
            }
        }
    }

    public bool ConflictsWith(Footprint other)
    {
        (Footprint small, Footprint large) = lines.Count <= other.lines.Count ? (this, other) : (other, this);
        foreach (ref Line line in CollectionsMarshal.AsSpan(small.lines))
        {
            if (large.Find(line.Name, line.Number) is >= 0 and int found
                && ((line.Written & large.lines[found].Touched) | (line.Touched & large.lines[found].Written)) != 0)
            {
                return true;
            }
        }

        return false;
    }

    private int Find(long name, long number)
    {
        if (index is not null)
        {
            return index.GetValueOrDefault((name, number), -1);
        }

        Span<Line> all = CollectionsMarshal.AsSpan(lines);
        int at = all.Length - 1;
        while (at >= 0 && (all[at].Name != name || all[at].Number != number))
        {
            at--;
        }

        return at;
    }

    private void Add(in Line line)
    {
        if (Find(line.Name, line.Number) is >= 0 and int found)
        {
            ref Line known = ref CollectionsMarshal.AsSpan(lines)[found];
            known.Touched |= line.Touched;
            known.Written |= line.Written;
            return;
        }

        lines.Add(line);
        for (int at = index?.Count ?? 0; lines.Count > ShortList && at < lines.Count; at++)
        {
            (index ??= []).Add((lines[at].Name, lines[at].Number), at);
        }
    }

    /// <summary>Sixty-four bytes of one allocation, a bit for each.</summary>
    private record struct Line(long Name, long Number, long Birth, ulong Touched, ulong Written);
}
