using Cholera.Diagnostics;

namespace Cholera.Machine;

/// <summary>What a structure or union tag stands for. The type checker completes it when it reaches the closing brace.</summary>
internal sealed class RecordDefinition(string? tag, bool isUnion, Span span)
{
    public string? Tag { get; } = tag;

    public bool IsUnion { get; } = isUnion;

    public Span Span { get; set; } = span;

    /// <summary>The first typedef name of an untagged type, for messages.</summary>
    public string? Alias { get; set; }

    public bool IsComplete { get; set; }

    public ImmutableArray<Field> Fields { get; set; } = [];

    public long Size { get; set; }

    public int Alignment { get; set; } = 1;

    /// <summary>Its members may be misaligned, by <c>packed</c> or <c>#pragma pack</c>.</summary>
    public bool IsPacked { get; set; }

    /// <summary>Kept for <see cref="Shadow.Pattern"/>.</summary>
    public byte[]? Pattern { get; set; }
}

/// <summary>A member. For a bit-field, <paramref name="Offset"/> is the first byte that holds any of its bits.</summary>
internal sealed record Field(string? Name, CType Type, long Offset, BitField? Bits, Span Span);

/// <summary>
/// Bits that start <paramref name="Skip"/> (0 to 7) bits into a byte, counted in the target's order of allocation:
/// from the low bit on a little-endian target, from the high bit on a big-endian one.
/// </summary>
internal sealed record BitField(int Skip, int Width)
{
    public int Bytes => (Skip + Width + 7) / 8;
}

internal sealed class EnumDefinition(string? tag, Span span)
{
    public string? Tag { get; } = tag;

    public Span Span { get; set; } = span;

    public bool IsComplete { get; set; }

    public ImmutableArray<(string Name, long Value)> Members { get; set; } = [];
}
