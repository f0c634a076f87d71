using Cholera.Machine;

namespace Cholera.Typing.Assuming;

/// <summary>An initial value among the assumed declarations that can be changed without translating again.</summary>
internal sealed class Dial
{
    /// <summary>
    /// As a condition names it: <c>i</c>, <c>p-&gt;n</c>, <c>a[…]</c> for all the elements, <c>f()</c> for the first result.
    /// </summary>
    public required string Name { get; init; }

    /// <summary>The undeclared name that leads to it.</summary>
    public required string Owner { get; init; }

    /// <summary>The assumed variable that holds it.</summary>
    public required string Holder { get; init; }

    /// <summary>The members on the way from the holder.</summary>
    public required ImmutableList<string> Members { get; init; }

    /// <summary>Null for a pointer, which can only be set to null, and for elements, which differ until they are set.</summary>
    public long? Start { get; init; }

    public bool IsPointer { get; init; }

    public bool IsString { get; init; }

    /// <summary>Whether it is the result of an undeclared function.</summary>
    public bool IsResult { get; init; }

    /// <summary>The scalars that it sets, in its holder.</summary>
    public IEnumerable<Cell> CellsIn(Variable holder) => CellsIn(new Cell(holder, 0, holder.Type, null), 0);

    private IEnumerable<Cell> CellsIn(Cell whole, int depth) => whole.Type switch
    {
        ArrayType array => Enumerable.Range(0, (int)Math.Min(array.Length ?? 0, Preamble.MostInitialised))
            .SelectMany(index => CellsIn(whole with { Offset = whole.Offset + (index * array.Element.Size), Type = array.Element }, depth)),
        RecordType record => record.Definition.Fields.Where(field => depth < Members.Count && field.Name == Members[depth])
            .SelectMany(field => CellsIn(new Cell(whole.Holder, whole.Offset + field.Offset, field.Type, field.Bits), depth + 1)),
        _ => [whole],
    };
}

/// <summary>A scalar within a static variable.</summary>
internal readonly record struct Cell(Variable Holder, long Offset, CType Type, BitField? Bits);
