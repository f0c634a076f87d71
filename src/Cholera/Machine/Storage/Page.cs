namespace Cholera.Machine;

/// <summary>
/// A run of bytes with their shadows. Only the <see cref="Store"/> whose epoch is the page's <see cref="Owner"/> may change
/// it; to all others it is immutable. The fields are open for the task engine's fast paths.
/// </summary>
internal class Page
{
    public const int Shift = 11;
    public const int MaximumLength = 1 << Shift;

    /// <summary>The data, then the shadows. An uninitialised bit is zero, so that equal contents have equal bytes.</summary>
    public byte[] Bytes;

    public int Length;

    /// <summary>For each aligned word, the tag of the symbolic pointer in it, or zero. The data is then the offset.</summary>
    public long[]? Provenance;

    /// <summary>For a byte that is partly initialised, the bits that are.</summary>
    public byte[]? KnownBits;

    public long Owner;

    /// <summary>Blind to the names of allocations; valid once the page is frozen.</summary>
    public ulong Hash;

    public Page(int length)
    {
        Bytes = length == 0 ? [] : new byte[2L * length];
        Length = length;
    }

    public Page(Page original, long owner)
    {
        Bytes = [.. original.Bytes];
        Length = original.Length;
        Provenance = original.Provenance is null ? null : [.. original.Provenance];
        KnownBits = original.KnownBits is null ? null : [.. original.KnownBits];
        Owner = owner;
    }

    public Span<byte> Data => Bytes.AsSpan(0, Length);

    public Span<byte> Shadows => Bytes.AsSpan(Length);

    /// <summary>The bits of a byte that hold a known number.</summary>
    public int KnownAt(int at) => (Bytes[Length + at] & Shadow.State) switch
    {
        0 => 0xFF,
        Shadow.State => KnownBits![at],
        _ => 0,
    };

    public ulong ComputeHash()
    {
        ulong hash = Hashing.Of(Bytes);
        foreach (long tag in Provenance ?? [])
        {
            hash = tag == 0 || AllocationName.IsRenamable(tag) ? hash : Hashing.Mix(hash, (ulong)tag);
        }

        return hash;
    }

    /// <summary>Whether the contents are equal, where <paramref name="sameTag"/> judges the pointers.</summary>
    public bool Matches(Page other, Func<long, long, bool> sameTag)
    {
        if (!Bytes.AsSpan().SequenceEqual(other.Bytes))
        {
            return false;
        }

        for (int at = 0; KnownBits is not null && at < Length; at++)
        {
            if (KnownAt(at) != other.KnownAt(at))
            {
                return false;
            }
        }

        for (int word = 0; other.Provenance is not null && word < Provenance?.Length; word++)
        {
            if (Provenance[word] != 0 && !sameTag(Provenance[word], other.Provenance[word]))
            {
                return false;
            }
        }

        return true;
    }
}
