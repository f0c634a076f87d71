namespace Cholera.Machine;

/// <summary>Compatible types (6.2.7).</summary>
internal sealed class Compatibility
{
    private readonly bool acrossUnits;
    private HashSet<(RecordDefinition, RecordDefinition)>? assumed;

    private Compatibility(bool acrossUnits) => this.acrossUnits = acrossUnits;

    /// <summary>Within one translation unit, where each definition of a tag is a type of its own.</summary>
    public static bool Holds(CType left, CType right) => ReferenceEquals(left, right) || new Compatibility(false).Types(left, right);

    /// <summary>Between translation units, where tagged types are compared member by member.</summary>
    public static bool HoldsAcrossUnits(CType left, CType right) =>
        ReferenceEquals(left, right) || new Compatibility(true).Types(left, right);

    /// <summary>Whether the default argument promotions (6.5.2.2p6) leave the type as it is.</summary>
    public static bool IsPromoted(CType type) =>
        type is not (IntegerType { Kind: < IntegerKind.Int } or FloatingType { Kind: FloatingKind.Float });

    /// <summary>
    /// Whether an argument with no prototype to convert it may be read as <paramref name="wanted"/> (6.5.2.2p6, 7.16.1.1p2).
    /// </summary>
    public static bool MayReadArgument(CType given, Value value, CType wanted) => (given, wanted) switch
    {
        (IntegerType from, IntegerType to) when from.Kind == to.Kind && from.IsSigned != to.IsSigned =>
            value.Bits >= 0 && from.Wrap(value.Bits) == to.Wrap(value.Bits),
        (PointerType from, PointerType to) when IsBytes(from.Pointee) && IsBytes(to.Pointee) => true,
        (PointerType from, PointerType to) => HoldsAcrossUnits(from.Pointee.Unqualified, to.Pointee.Unqualified),
        _ => HoldsAcrossUnits(given.Unqualified, wanted.Unqualified),
    };

    private static bool IsBytes(CType type) => type is VoidType or IntegerType { IsCharacter: true };

    private bool Types(CType left, CType right) => left.Qualifiers == right.Qualifiers && (left, right) switch
    {
        (VoidType, VoidType) => true,
        (IntegerType a, IntegerType b) => a.Kind == b.Kind && a.IsSigned == b.IsSigned && Enumerations(a.Enumeration, b.Enumeration),
        (FloatingType a, FloatingType b) => a.Kind == b.Kind,
        (ComplexType a, ComplexType b) => a.Part.Kind == b.Part.Kind,
        (PointerType a, PointerType b) => Types(a.Pointee, b.Pointee),
        (ArrayType a, ArrayType b) => Types(a.Element, b.Element) && (a.Length is null || b.Length is null || a.Length == b.Length),
        (FunctionType a, FunctionType b) => Types(a.Result.Unqualified, b.Result.Unqualified) && Parameters(a, b),
        (RecordType a, RecordType b) => a.Definition == b.Definition || (acrossUnits && Records(a.Definition, b.Definition)),
        _ => false,
    };

    private bool Enumerations(EnumDefinition? left, EnumDefinition? right) =>
        left is null || right is null || left == right
        || (acrossUnits && left.Tag == right.Tag && left.Members.ToHashSet().SetEquals(right.Members));

    private bool Parameters(FunctionType left, FunctionType right)
    {
        if (!left.HasPrototype && !right.HasPrototype)
        {
            return true;
        }

        (FunctionType prototype, FunctionType other) = left.HasPrototype ? (left, right) : (right, left);
        return !other.HasPrototype && other.Parameters.IsEmpty
            ? !prototype.IsVariadic && prototype.Parameters.All(IsPromoted)
            : left.IsVariadic == right.IsVariadic && left.Parameters.Length == right.Parameters.Length
                && left.Parameters.Zip(right.Parameters).All(pair => Types(pair.First.Unqualified, pair.Second.Unqualified));
    }

    private bool Records(RecordDefinition left, RecordDefinition right)
    {
        if (left.Tag != right.Tag || left.IsUnion != right.IsUnion)
        {
            return false;
        }

        // A type that refers to itself is compatible unless some member shows otherwise.
        if (!left.IsComplete || !right.IsComplete || !(assumed ??= []).Add((left, right)))
        {
            return true;
        }

        return left.Fields.Length == right.Fields.Length && Ordered(left).Zip(Ordered(right)).All(pair =>
            pair.First.Name == pair.Second.Name && pair.First.Bits == pair.Second.Bits && pair.First.Offset == pair.Second.Offset
            && Types(pair.First.Type, pair.Second.Type));

        static IEnumerable<Field> Ordered(RecordDefinition record) =>
            record.IsUnion ? record.Fields.OrderBy(field => field.Name, StringComparer.Ordinal) : record.Fields;
    }
}
