using Cholera.Diagnostics;
using Cholera.Machine;
using Cholera.Typing;

namespace Cholera.Runtime;

/// <summary>Pointer arithmetic on an array that has just decayed, whose declared length bounds it (6.5.6p8).</summary>
internal static class Subscripts
{
    /// <summary>The array that a pointer expression is the decay of.</summary>
    public static Expr? Decayed(Expr pointer) =>
        pointer is Expr.AddressOf { Place: { Type: ArrayType array } place, Type: PointerType type } && Rank(type.Pointee) < Rank(array)
            ? place
            : null;

    /// <summary>The number of elements that the declaration promises, if the index is held to it.</summary>
    public static long? Bound(Expr.Offset offset, Dialect dialect) => Decayed(offset.Pointer) switch
    {
        // Before flexible array members, a last member of length 0 or 1 did their job.
        Expr.Member { Type: ArrayType { Length: <= 1 }, Operand.Type: RecordType { Definition: var record } } member
            when record.IsUnion || ReferenceEquals(record.Fields[^1], member.Field) => null,
        { Type: ArrayType { Length: > 0 and long length, Element.Size: > 0 and long size } }
            when size == Math.Abs(offset.Scale) && dialect.Checks(Faults.SubscriptOutOfRange) && dialect.Checks(Faults.PointerArithmetic) =>
                length,
        _ => null,
    };

    public static Value Move(Store store, Expr.Offset offset, Value pointer, Value index)
    {
        Int128 number = ((IntegerType)offset.Index.Type).Number(index.Determinate().Bits);
        Int128 element = offset.Scale < 0 ? -number : number;
        bool isAccessed = offset.Parent is Expr.Deref;
        if (Bound(offset, store.Dialect) is { } length && (element < 0 || element > length || (element == length && isAccessed)))
        {
            Expr array = Decayed(offset.Pointer)!;
            UndefinedKind kind = array is not Expr.Name ? Faults.SubscriptOutOfRange
                : isAccessed ? Faults.OutOfBounds
                : Faults.PointerArithmetic;
            throw Pointers.About(
                store.Resolve(pointer), kind,
                $"index {element} is outside {Excerpt.Quote(array.Span)}, which has {length} element{(length == 1 ? "" : "s")}");
        }

        return isAccessed && pointer.IsNull
            ? throw Faults.NullDereference.Raise("a null pointer is dereferenced")
            : store.Move(pointer, number * offset.Scale);
    }

    private static int Rank(CType type) => type is ArrayType array ? 1 + Rank(array.Element) : 0;
}
