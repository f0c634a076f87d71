using System.Runtime.CompilerServices;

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
    private const long AnyYoungBlock = long.MaxValue;
    private const int ShortList = 8;

    private Line[] lines = new Line[2];
    private int count;

    /// <summary>Open addressing over <see cref="lines"/>, from 1. A short list is scanned instead.</summary>
    private int[]? index;

    /// <summary>
    /// Allocations born after this time are left out: another evaluation can reach one only through a pointer that this one
    /// wrote, which is a conflict already.
    /// </summary>
    public long Since { get; private set; }

    public bool IsEmpty => count == 0;

    private Span<Line> Lines => lines.AsSpan(0, count);

    public Footprint Restart(long clock)
    {
        (count, index, Since) = (0, null, clock);
        return this;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Touch(Block block, long offset, long length, bool writes)
    {
        if (block.Birth <= Since)
        {
            Touch(block.Name, block.Birth, offset, length, writes);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void TouchLifetime(Block block, bool writes)
    {
        if (block.Birth <= Since)
        {
            Add(block.Name, LifetimeLine, block.Birth, 1, writes ? 1UL : 0);
        }
    }

    /// <summary>Notes that an allocation was found dead, which depends on whoever freed it.</summary>
    public void TouchDead(long name)
    {
        Add(name, LifetimeLine, 0, 1, 0);
        Add(AnyYoungBlock, LifetimeLine, 0, 1, 0);
    }

    public void Touch(SharedItem item, bool writes) => Touch(0, 0, (long)item, 1, writes);

    /// <summary>A variable of the current frame that is not in memory.</summary>
    public void TouchRegister(int slot, bool writes) => Touch(~slot, 0, 0, 1, writes);

    /// <summary>Adds what a callee's evaluation touched. Its registers are its own.</summary>
    public void Unite(Footprint inner)
    {
        foreach (ref Line line in inner.Lines)
        {
            if (line.Birth <= Since && line.Name >= 0)
            {
                Add(line.Name, line.Number, line.Birth, line.Touched, line.Written);
            }
        }
    }

    /// <summary>As <see cref="Unite"/>, at the cost of the smaller of the two. <paramref name="inner"/> is of no use afterwards.</summary>
    public void Absorb(Footprint inner)
    {
        if (inner.count > Math.Max(count, 4 * ShortList))
        {
            (lines, count, index, inner.lines, inner.count, inner.index) = (inner.lines, inner.count, inner.index, lines, count, index);
        }

        Unite(inner);
    }

    /// <summary>Adds a step from any branch of a search. Branches name their new allocations differently, so those count as one.</summary>
    public void Merge(Footprint step)
    {
        foreach (ref Line line in step.Lines)
        {
            Add(line.Birth <= Since ? line.Name : AnyYoungBlock, line.Number, 0, line.Touched, line.Written);
        }
    }

    public bool ConflictsWith(Footprint other)
    {
        (Footprint small, Footprint large) = count <= other.count ? (this, other) : (other, this);
        foreach (ref Line line in small.Lines)
        {
            if (large.Conflicts(line.Name, line.Number, line.Touched, line.Written))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Whether this conflicts with one access, which also needs its allocation to live.</summary>
    public bool ConflictsWith(long name, long offset, long length, bool writes)
    {
        foreach ((long line, ulong mask) in new LineMasks(offset, length))
        {
            if (Conflicts(name, line, mask, writes ? mask : 0))
            {
                return true;
            }
        }

        return Conflicts(name, LifetimeLine, 1, 0);
    }

    private static int HashOf(long name, long number) => (int)((((ulong)name * 0x9E3779B97F4A7C15) >> 32) + (ulong)number * 0x9E3779B1);

    private void Touch(long name, long birth, long offset, long length, bool writes)
    {
        foreach ((long line, ulong mask) in new LineMasks(offset, length))
        {
            Add(name, line, birth, mask, writes ? mask : 0);
        }
    }

    private bool Conflicts(long name, long number, ulong touched, ulong written) =>
        Find(name, number) is >= 0 and int found && ((written & lines[found].Touched) | (touched & lines[found].Written)) != 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Find(long name, long number)
    {
        if (index is { } table)
        {
            for (int probe = HashOf(name, number); ; probe++)
            {
                int found = table[probe & (table.Length - 1)] - 1;
                if (found < 0 || (lines[found].Name == name && lines[found].Number == number))
                {
                    return found;
                }
            }
        }

        int at = count - 1;
        while (at >= 0 && (lines[at].Name != name || lines[at].Number != number))
        {
            at--;
        }

        return at;
    }

    private void Add(long name, long number, long birth, ulong touched, ulong written)
    {
        if (Find(name, number) is >= 0 and int found)
        {
            lines[found].Touched |= touched;
            lines[found].Written |= written;
        }
        else
        {
            Append(new Line(name, number, birth, touched, written));
        }
    }

    private void Append(in Line line)
    {
        if (count == lines.Length)
        {
            Array.Resize(ref lines, 2 * count);
        }

        lines[count++] = line;
        if (count <= ShortList)
        {
            return;
        }

        int first = count - 1;
        if (index is null || 2 * count > index.Length)
        {
            (index, first) = (new int[System.Numerics.BitOperations.RoundUpToPowerOf2((uint)(3 * count))], 0);
        }

        for (int at = first; at < count; at++)
        {
            int probe = HashOf(lines[at].Name, lines[at].Number);
            while (index[probe & (index.Length - 1)] != 0)
            {
                probe++;
            }

            index[probe & (index.Length - 1)] = at + 1;
        }
    }

    /// <summary>Sixty-four bytes of one allocation, a bit for each.</summary>
    private record struct Line(long Name, long Number, long Birth, ulong Touched, ulong Written);
}
