namespace Cholera.Machine;

/// <summary>Enumerates a range of bytes as lines of sixty-four, each with a bit for every byte that is in the range.</summary>
internal struct LineMasks(long offset, long count)
{
    private readonly long end = offset + count;
    private long at = offset;

    public (long Line, ulong Mask) Current { get; private set; }

    public readonly LineMasks GetEnumerator() => this;

    public bool MoveNext()
    {
        if (at >= end)
        {
            return false;
        }

        Current = (at >> 6, ulong.MaxValue >> (int)(64 - Math.Min(end - at, 64)) << (int)(at & 63));
        at = (at | 63) + 1;
        return true;
    }
}
