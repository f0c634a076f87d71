using Cholera.Diagnostics;
using Cholera.Machine;

namespace Cholera.Typing.Checking;

/// <summary>
/// A part of an object, with what the initialisers so far give it. A later initialiser overrides an earlier one (6.7.9p19).
/// </summary>
internal sealed class Subobject(CType type, long offset, BitField? bits)
{
    private Dictionary<long, Subobject>? parts;
    private Expr? value;
    private bool isCleared;

    public CType Type { get; } = type;

    /// <summary>One more than the greatest index of a part that is initialised.</summary>
    public long Reach { get; private set; }

    public bool IsUnion => Type is RecordType { Definition.IsUnion: true };

    /// <summary>How many elements or members it has.</summary>
    public long Count => Type is RecordType record ? record.Definition.Fields.Length : ((ArrayType)Type).Length ?? long.MaxValue;

    public Subobject Part(long index)
    {
        parts ??= [];
        if (parts.TryGetValue(index, out Subobject? part))
        {
            return part;
        }

        if (IsUnion)
        {
            // A union holds one member, so naming another discards what it held.
            (value, isCleared) = (null, isCleared || value is not null || parts.Count > 0);
            parts.Clear();
        }

        Reach = Math.Max(Reach, index + 1);
        if (Type is ArrayType array)
        {
            return parts[index] = new Subobject(array.Element, offset + (index * array.Element.Size), null);
        }

        Field field = ((RecordType)Type).Definition.Fields[(int)index];
        return parts[index] = new Subobject(field.Type, offset + field.Offset, field.Bits);
    }

    /// <summary>Null makes it zero, as a pair of braces does before their contents.</summary>
    public void Set(Expr? whole) => (value, parts, isCleared) = (whole, null, whole is null);

    /// <summary>Within a part that was given a value as a whole, zeros must be stored like any other value.</summary>
    public void Flatten(ImmutableArray<Element>.Builder elements, bool isOverwriting, Span span)
    {
        DeepStack.Check(span);
        if ((value ?? (isCleared && isOverwriting ? new Expr.Braces([], Type.Unqualified, span) : null)) is { } stored)
        {
            elements.Add(new Element(offset, bits, stored));
        }

        if (parts is null)
        {
            return;
        }

        long[] indices = [.. parts.Keys];
        Array.Sort(indices);
        foreach (long index in indices)
        {
            parts[index].Flatten(elements, value is not null || (isOverwriting && !isCleared), span);
        }
    }
}
