using Cholera.Diagnostics;
using Cholera.Machine;
using static Cholera.Typing.Checking.Refusals;

namespace Cholera.Typing.Checking;

/// <summary>Places the members of a structure or union as gcc does under the System V ABI. An unnamed bit-field is only padding.</summary>
internal sealed class RecordLayout(RecordDefinition record, bool isPacked, int? packing)
{
    private readonly ImmutableArray<Field>.Builder fields = ImmutableArray.CreateBuilder<Field>();
    private Int128 bits;
    private int alignment = 1;

    /// <summary>The alignment that each member was given.</summary>
    public Dictionary<Field, int> Alignments { get; } = new(ReferenceEqualityComparer.Instance);

    public Int128 Bytes => RoundUp(bits, alignment * 8L) / 8;

    public void Add(string? name, CType type, int? width, AttributeSet attributes, Span span)
    {
        bool isTight = isPacked || attributes.IsPacked;
        int wanted = Math.Min(Math.Max(isTight ? 1 : type.Alignment, attributes.Alignment), packing ?? int.MaxValue);
        Int128 start = record.IsUnion ? 0 : bits;
        long unit = type.Alignment * 8L;
        if (width is null || attributes.Alignment > 0)
        {
            start =
                RoundUp(start, 8L * (width is null ? wanted : width == 0 ? attributes.Alignment : Math.Min(wanted, attributes.Alignment)));
        }

        if (width == 0 || (width is { } used && !isTight && packing is null && (start % unit) + used > type.Size * 8))
        {
            start = RoundUp(start, unit);
        }

        bits = Int128.Max(bits, start + (width ?? (Int128)type.Size * 8));
        if (name is not null || width is null)
        {
            // Under `#pragma pack`, gcc lets even a packed bit-field align the whole.
            alignment = Math.Max(Math.Max(alignment, wanted), width is null ? 1 : Math.Min(type.Alignment, packing ?? 1));
            record.IsPacked |= wanted < type.Alignment;
            BitField? place = width is { } count ? new BitField((int)(start % 8), count) : null;
            fields.Add(new Field(name, type, (long)(start / 8), place, span));
            Alignments[fields[^1]] = wanted;
        }
    }

    public void Finish(int askedAlignment)
    {
        alignment = Math.Max(alignment, askedAlignment);
        (record.Fields, record.Size, record.Alignment, record.IsComplete) = (fields.ToImmutable(), (long)Bytes, alignment, true);
    }

    private static Int128 RoundUp(Int128 value, long multiple) => (value + multiple - 1) & ~(Int128)(multiple - 1);
}

/// <summary>Finds the members of a complete structure or union by name, through anonymous members (6.7.2.1p13).</summary>
internal sealed class MemberIndex
{
    private readonly Dictionary<string, (int Index, Span Span)> byName = [];

    public MemberIndex(RecordDefinition record, Dictionary<RecordDefinition, MemberIndex>? others = null)
    {
        for (int index = 0; index < record.Fields.Length; index++)
        {
            Field field = record.Fields[index];
            MemberIndex? inner = field.Type.Innermost is RecordType nested ? others![nested.Definition] : null;
            HasConstMember |= field.Type.Innermost.IsConst || inner is { HasConstMember: true };
            IsFlexible |= field.Type is ArrayType { Length: null } || (record.IsUnion && inner is { IsFlexible: true });
            if (field.Name is not null)
            {
                Add(field.Name, index, field.Span);
                continue;
            }

            foreach ((string name, (_, Span span)) in inner!.byName)
            {
                Add(name, index, span);
            }
        }
    }

    public required Dictionary<Field, int> Alignments { get; init; }

    public bool HasConstMember { get; }

    /// <summary>A structure with a flexible array member, or a union that holds one.</summary>
    public bool IsFlexible { get; }

    public ICollection<string> Names => byName.Keys;

    /// <summary>The index of the field with this name, or of the anonymous field that holds it.</summary>
    public int? Find(string name) => byName.TryGetValue(name, out (int Index, Span) found) ? found.Index : null;

    private void Add(string name, int index, Span span)
    {
        if (!byName.TryAdd(name, (index, span)))
        {
            throw Invalid($"there is already a member named `{name}`", span, "6.7p3", byName[name].Span);
        }
    }
}
