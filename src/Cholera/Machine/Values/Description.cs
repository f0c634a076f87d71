using System.Runtime.InteropServices;

namespace Cholera.Machine;

/// <summary>
/// Part of a state, written out flat so that it can be hashed and compared. The names of allocations are kept apart from
/// all else, because states are equal up to those names.
/// </summary>
internal sealed class Description
{
    private readonly List<long> words = [];

    public List<long> Names { get; } = [];

    public ReadOnlySpan<long> Words => CollectionsMarshal.AsSpan(words);

    /// <summary>Blind to the names of allocations.</summary>
    public ulong Hash => Hashing.Of(MemoryMarshal.AsBytes(Words));

    public Description Clear()
    {
        words.Clear();
        Names.Clear();
        return this;
    }

    public void Add(long word) => words.Add(word);

    public void Add(in Value value)
    {
        words.Add(value.Tag < 0 ? 0 : value.Bits);
        AddName(value.Tag);
        if (value.Tag == Value.BoxedTag)
        {
            value.Box!.Describe(this);
        }
    }

    public void AddName(long tag)
    {
        bool isRenamable = AllocationName.IsRenamable(tag);
        words.Add(isRenamable ? long.MaxValue : tag);
        if (isRenamable)
        {
            Names.Add(tag);
        }
    }

    public void Add(Page page)
    {
        words.AddRange(MemoryMarshal.Cast<byte, long>(page.Bytes));
        for (int at = page.Bytes.Length & ~7; at < page.Bytes.Length; at++)
        {
            words.Add(page.Bytes[at]);
        }

        for (int at = 0; page.KnownBits is not null && at < page.Length; at++)
        {
            if ((page.Shadows[at] & Shadow.State) == Shadow.State)
            {
                words.Add(page.KnownBits[at]);
            }
        }

        foreach (long tag in page.Provenance ?? [])
        {
            if (tag != 0)
            {
                AddName(tag);
            }
        }
    }

    public bool SameAs(Description other) =>
        Words.SequenceEqual(other.Words) && CollectionsMarshal.AsSpan(Names).SequenceEqual(CollectionsMarshal.AsSpan(other.Names));
}
