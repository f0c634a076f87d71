using Cholera.Diagnostics;
using Cholera.Machine;

namespace Cholera.Hoare;

/// <summary>The types that the logic covers, and the scalar cells that an object of one consists of.</summary>
internal static class Fragment
{
    private const int MostCells = 4096;

    public static ProblemException Outside(string feature, Span span) =>
        Problem.Unsupported($"{feature} is outside the fragment that `verify` covers", span).Raise();

    /// <summary>Refuses a type whose values the logic cannot hold. A structure is judged by the members that are used.</summary>
    public static void Require(CType type, Span span)
    {
        string? feature = type switch
        {
            FloatingType or ComplexType => "floating point",
            PointerType { Pointee: FunctionType } or FunctionType => "a pointer to a function",
            { IsVolatile: true } => "`volatile`",
            _ when type.Qualifiers.HasFlag(Qualifiers.Restrict) => "`restrict`",
            RecordType { Definition.IsUnion: true } => "a union",
            RecordType { Definition.IsPacked: true } => "a packed structure",
            ArrayType { Variable: not null } or PointerType { Pointee: ArrayType { Variable: not null } } => "a variable-length array",
            _ => null,
        };
        if (feature is not null)
        {
            throw Outside(feature, span);
        }
    }

    public static void Require(Field field, Span span) =>
        Require(field.Bits is null ? field.Type : throw Outside("a bit-field", span), span);

    /// <summary>The scalars of an object, by offset.</summary>
    public static List<(long Offset, CType Type)> CellsOf(CType type, Span span)
    {
        List<(long, CType)> cells = [];
        Add(type, 0);
        return cells;

        void Add(CType part, long offset)
        {
            Require(part, span);
            if (part is ArrayType array)
            {
                for (long index = 0; index < array.Length && array.Size > 0; index++)
                {
                    Add(array.Element, offset + (index * array.Element.Size));
                }
            }
            else if (part is RecordType record)
            {
                foreach (Field field in record.Definition.Fields)
                {
                    Require(field, span);
                    Add(field.Type, offset + field.Offset);
                }
            }
            else
            {
                cells.Add(cells.Count < MostCells ? (offset, part) : throw Outside($"a value of over {MostCells} scalars", span));
            }
        }
    }

    /// <summary>The integer and pointer types within an object.</summary>
    public static IEnumerable<CType> ScalarsOf(CType type) => type switch
    {
        ArrayType array => ScalarsOf(array.Element),
        RecordType record => record.Definition.Fields.SelectMany(field => ScalarsOf(field.Type)).DistinctBy(ClassOf),
        IntegerType or PointerType => [type],
        _ => [],
    };

    /// <summary>A name that compatible types share, whatever their qualifiers. Each class of scalars has a memory of its own.</summary>
    public static string ClassOf(CType type) => type switch
    {
        IntegerType integer => $"{integer.Kind}{(integer.IsSigned ? "" : "U")}",
        PointerType pointer => ClassOf(pointer.Pointee) + "*",
        ArrayType array => ClassOf(array.Element) + "[]",
        RecordType record => $"struct {record.Definition.Tag}",
        _ => type.Unqualified.ToString(),
    };
}
