using System.Diagnostics;
using Cholera.Machine;

namespace Cholera.Hoare;

/// <summary>A value, in terms of the inputs.</summary>
internal abstract record Datum
{
    /// <summary>Its <see cref="Witness"/> may be <see cref="Objects.Poison"/>, which is what uninitialised storage holds.</summary>
    public bool MayBeUnset { get; init; }

    /// <summary>The term of a scalar that is zero if it is, and poison if it is uninitialised.</summary>
    public Smt Witness => this is Address address ? address.Block : ((Number)this).Value;

    public static Datum Choose(Script script, Smt test, Datum then, Datum otherwise)
    {
        Smt Pick(Smt one, Smt other) => script.Name(Smt.If(test, one, other));
        Datum chosen = (then, otherwise) switch
        {
            (Number one, Number other) => new Number(Pick(one.Value, other.Value)),
            (Address one, Address other) when one.Start == other.Start && one.Stride == other.Stride =>
                one with
                {
                    Block = Pick(one.Block, other.Block),
                    Index =
                    one.Index == other.Index ? one.Index : Pick(one.Index ?? 0, other.Index ?? 0)
                },
            (Address one, Address other) => Address.Of(Pick(one.Block, other.Block), Pick(one.Offset, other.Offset), one.Stride),
            (Compound one, Compound other) => new Compound(
                [.. one.Cells.Zip(other.Cells, (left, right) => left with { Value = Choose(script, test, left.Value, right.Value) })]),
            _ => throw new UnreachableException("the values differ in type"),
        };
        return chosen with { MayBeUnset = then.MayBeUnset || otherwise.MayBeUnset };
    }
}

internal sealed record Number(Smt Value) : Datum;

/// <summary>
/// A pointer: an object's number, and a place in it that is <paramref name="Index"/> elements of <paramref name="Stride"/> bytes
/// after the byte <paramref name="Start"/>. Pointers that come from one keep its start, so their elements are terms of one shape.
/// </summary>
internal sealed record Address(Smt Block, Smt Start, Smt? Index = null, long Stride = 0) : Datum
{
    public static Address Null { get; } = new(0, 0);

    public Smt Offset => Index is null ? Start : Script.Element(Start, Index, Stride);

    public static Address Of(Smt block, Smt offset, long stride) => stride == 0 ? new(block, offset) : new(block, offset, 0, stride);

    public Address Moved(Smt elements, long stride) =>
        Index is not null && stride == Stride ? this with { Index = Index + elements } : new Address(Block, Offset, elements, stride);

    /// <summary>The address of a member.</summary>
    public Address Plus(long bytes) => new(Block, Offset + bytes);

    /// <summary>The number of elements from another pointer into the same object to this one.</summary>
    public Smt Minus(Address other, long stride) =>
        SharesStart(other) && stride == Stride ? Index! - other.Index! : (Offset - other.Offset).Floor(Math.Max(1, stride));

    /// <summary>Pointers into different objects are unequal, and in no order.</summary>
    public Smt Compare(string relation, Address other) => relation == "!=" ? !Compare("==", other) : Block.Is(other.Block)
        & (SharesStart(other) ? Integers.Compare(relation, Index!, other.Index!) : Integers.Compare(relation, Offset, other.Offset));

    private bool SharesStart(Address other) =>
        Index is not null && other.Index is not null && Start == other.Start && Stride == other.Stride && Stride > 0;
}

/// <summary>A structure, or an initialiser, as its scalars.</summary>
internal sealed record Compound(ImmutableArray<Cell> Cells) : Datum
{
    public static IEnumerable<Cell> Flatten(long offset, CType type, Datum value) => value is Compound compound
        ? compound.Cells.Select(cell => cell with { Offset = offset + cell.Offset })
        : [new Cell(offset, type, value)];

    /// <summary>A value of any type, from a value for each of its scalars.</summary>
    public static Datum Build(CType type, Diagnostics.Span span, Func<long, CType, Datum> scalarAt)
    {
        Cell[] cells = [.. Fragment.CellsOf(type, span).Select(cell => new Cell(cell.Offset, cell.Type, scalarAt(cell.Offset, cell.Type)))];
        return type.IsScalar ? cells[0].Value : new Compound([.. cells]);
    }

    public Datum Part(long offset, CType type) => type.IsScalar
        ? Cells.First(cell => cell.Offset == offset).Value
        : new Compound(
        [
            .. Cells.Where(cell => cell.Offset >= offset && cell.Offset < offset + type.Size)
                .Select(cell => cell with { Offset = cell.Offset - offset }),
        ]);
}

internal sealed record Cell(long Offset, CType Type, Datum Value);
