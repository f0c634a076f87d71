using System.Globalization;
using Cholera.Machine;

namespace Cholera.Runtime;

/// <summary>
/// Writes values and objects for a reader. It needs a store that is dropped afterwards, since decoding may expose addresses.
/// </summary>
internal sealed class ValueText(Store store, int mostElements = 16)
{
    public string Of(Value value, CType type) => type switch
    {
        VoidType => "void",
        _ when value.IsIndeterminate || value.Tag == Value.MissingTag => "indeterminate",
        IntegerType integer => integer.Number(value.Bits).ToString(CultureInfo.InvariantCulture),
        FloatingType floating => FloatFormatter.Shortest(value.AsFloating(floating), floating.Format),
        ComplexType complex => $"{Of(value.AsComplex.Real, complex.Part)} + {Of(value.AsComplex.Imaginary, complex.Part)}i",
        PointerType pointer => Pointer(value, pointer.Pointee),
        _ => Contents(value.AsAggregate.Contents, 0, type),
    };

    /// <summary>The value of the whole object that a pointer points to the start of.</summary>
    public string Object(Value pointer, CType type)
    {
        Block block = store.InSlot(pointer.Tag);
        CType shown = type is ArrayType { Length: null, Element.Size: > 0 } array
            ? new ArrayType(array.Element, block.Size / array.Element.Size)
            : type;
        return shown.Size == 0 ? "…" : Contents(store.Gather(block, 0, (int)shown.Size), 0, shown);
    }

    /// <summary>The lvalue of a type at a pointer, as in <c>a[2].next</c>.</summary>
    public string Place(Value pointer, CType type)
    {
        if (!pointer.HasProvenance || store.IsDangling(pointer))
        {
            return "a dead object";
        }

        ObjectInfo info = store.InSlot(pointer.Tag).Info;
        string name = info.Name
            ?? (info.Kind == ObjectKind.StringLiteral ? Diagnostics.Excerpt.Of(info.Span, 24)
                : info.Kind == ObjectKind.Allocated ? "heap"
                : "unnamed");
        (CType? within, long offset) = (info.Type ?? (type.Size > 0 ? new ArrayType(type, null) : null), pointer.Bits);
        while (offset != 0 || (within is not null && type.Size > 0 && !Compatibility.Holds(within.Unqualified, type.Unqualified)))
        {
            if (within is ArrayType { Element: { Size: > 0 } element })
            {
                (name, within, offset) = ($"{name}[{offset / element.Size}]", element, offset % element.Size);
            }
            else if (within is RecordType record && FieldAt(record.Definition, offset) is { } field)
            {
                (name, within, offset) = (field.Name is null ? name : $"{name}.{field.Name}", field.Type, offset - field.Offset);
            }
            else
            {
                break;
            }
        }

        return offset == 0 ? name : $"{name} + {Pointers.Bytes(offset)}";
    }

    private static Field? FieldAt(RecordDefinition record, long offset) =>
        record.Fields.FirstOrDefault(field => field.Offset <= offset && offset < field.Offset + (field.Bits?.Bytes ?? field.Type.Size));

    private string Pointer(Value pointer, CType pointee) =>
        pointer.IsNull ? "NULL"
        : !pointer.HasProvenance ? $"0x{pointer.Bits:x}"
        : store.IsDangling(pointer) ? "dangling"
        : store.InSlot(pointer.Tag).Info is { Kind: ObjectKind.Function, Name: { } name } ? name
        : pointer.Bits == 0 && store.InSlot(pointer.Tag).Info is { Kind: ObjectKind.StringLiteral } literal
            ? Diagnostics.Excerpt.Of(literal.Span, 24)
        : "&" + Place(pointer, pointee);

    private string Contents(Page page, long at, CType type) => type switch
    {
        ArrayType array => List(array.Length ?? 0, index => Contents(page, at + (index * array.Element.Size), array.Element)),
        RecordType { Definition: var record } => List(record.IsUnion ? Math.Min(1, record.Fields.Length) : record.Fields.Length, index =>
            Member(page, at, record.Fields[(int)index])),
        IntegerType { Kind: IntegerKind.Bool } => Contents(page, at, store.Target.UnsignedChar),
        _ => Of(Representation.Decode(store, page, (int)at, type), type),
    };

    private string Member(Page page, long at, Field field) =>
        (field.Name is null ? "" : $".{field.Name} = ") + (field.Bits is { } bits
            ? Of(Representation.DecodeBits(store, page, (int)(at + field.Offset), (IntegerType)field.Type, bits), field.Type)
            : Contents(page, at + field.Offset, field.Type));

    private string List(long count, Func<long, string> item) =>
        "{" + string.Join(", ", Enumerable.Range(0, (int)Math.Min(count, mostElements)).Select(index => item(index)))
            + (count > mostElements ? ", …}" : "}");
}
