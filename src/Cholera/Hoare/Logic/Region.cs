using Cholera.Machine;

namespace Cholera.Hoare;

/// <summary>One range of indices in a set of locations: so many elements, so many bytes apart.</summary>
internal sealed record Extent(Smt Count, long Stride);

/// <summary>A set of objects of one type, such as <c>a[0..n-1].x</c>: the first of them, and its ranges from the outermost in.</summary>
internal sealed record Region(Address First, CType Type, ImmutableList<Extent> Ranges)
{
    public Region(Address only, CType type)
        : this(only, type, [])
    {
    }

    public Smt IsEmpty => Smt.Any(Ranges.Select(range => range.Count <= 0));

    public bool IsContiguous => Ranges.IsEmpty || (Ranges is [var only] && only.Stride == Size);

    /// <summary>The bytes from its first to its last.</summary>
    public Smt Span => Ranges.Aggregate((Smt)Size, (bytes, range) => bytes + ((range.Count - 1) * range.Stride));

    private long Size => Math.Max(1, Type.Size);

    /// <summary>Whether the cell that starts at an address is in it.</summary>
    public Smt Contains(Address cell)
    {
        Smt distance = cell.Offset - First.Offset;
        Smt inside = cell.Block.Is(First.Block) & !IsEmpty & (distance >= 0) & (distance < Span);
        foreach (Extent range in IsContiguous ? [] : Ranges)
        {
            inside &= distance < range.Count * range.Stride;
            distance = distance.Modulo(range.Stride);
        }

        return IsContiguous ? inside : inside & (distance < Size);
    }

    /// <summary>Whether the spans of the two share a byte.</summary>
    public Smt Overlaps(Region other) => Smt.All(
    [
        First.Block.Is(other.First.Block), !IsEmpty, !other.IsEmpty,
        First.Offset < other.First.Offset + other.Span, other.First.Offset < First.Offset + Span,
    ]);
}
