using Cholera.Diagnostics;
using Cholera.Machine;

namespace Cholera.Typing.Checking;

/// <summary>Checks arithmetic on pointers and their comparison (6.5.6, 6.5.8, 6.5.9).</summary>
internal sealed class Pointers(Unit unit)
{
    public static bool HaveCompatiblePointees(PointerType left, PointerType right) =>
        Compatibility.Holds(left.Pointee.Bare, right.Pointee.Bare);

    /// <summary>Two integer types of one rank, which may alias each other (6.5p7).</summary>
    public static bool DifferAtMostInSign(CType left, CType right) =>
        left is IntegerType a && right is IntegerType b && (a.Kind == b.Kind || (a.IsCharacter && b.IsCharacter));

    /// <summary>Null if the operator does not take these operands.</summary>
    public Expr? Binary(BinaryOperator op, Expr left, Expr right, Span span) => (op, left.Type, right.Type) switch
    {
        (BinaryOperator.Add or BinaryOperator.Subtract, PointerType, IntegerType) => Move(left, right, op == BinaryOperator.Subtract, span),
        (BinaryOperator.Add, IntegerType, PointerType) => Move(right, left, isBackwards: false, span, isIndexFirst: true),
        (BinaryOperator.Subtract, PointerType a, PointerType b) when HaveCompatiblePointees(a, b) => Distance(left, right, span),
        (_, PointerType, PointerType or IntegerType) or (_, IntegerType, PointerType) when op.IsComparison =>
            Compare(op, left, right, span),
        _ => null,
    };

    public Expr Move(Expr pointer, Expr index, bool isBackwards, Span span, bool isIndexFirst = false) =>
        unit.Extents.Using(pointer, index, span, (settled, steps) =>
        {
            (Expr count, long scale) = Steps(pointer.Type, steps, span);
            return new Expr.Offset(settled, count, isBackwards ? -scale : scale, pointer.Type, span) { IsIndexFirst = isIndexFirst };
        });

    /// <summary>An index and its unit in bytes. Over variable-length arrays, the unit is their innermost fixed size.</summary>
    public (Expr Index, long Scale) Steps(CType pointer, Expr index, Span span)
    {
        (Expr? count, long scale) = Stride(pointer, span);
        return (count is null ? index : Combine(BinaryOperator.Multiply, index, count, span), scale);
    }

    private (Expr? Count, long Scale) Stride(CType pointer, Span span)
    {
        CType pointee = ((PointerType)pointer).Pointee;
        if (pointee is VoidType or FunctionType)
        {
            unit.Extension($"arithmetic needs a pointer to an object, and this is `{pointer}`", span, "6.5.6p2");
            return (null, 1);
        }

        unit.RequireComplete(pointee, "arithmetic is impossible on a pointer to the", span, "6.5.6p2");
        return unit.Extents.Measure(pointee, span);
    }

    private Expr.Binary Combine(BinaryOperator op, Expr left, Expr right, Span span) =>
        new(op, Nodes.Convert(left, unit.Target.PtrDiffT), Nodes.Convert(right, unit.Target.PtrDiffT), unit.Target.PtrDiffT, span);

    private Expr Distance(Expr left, Expr right, Span span) => unit.Extents.Using(left, right, span, (settled, start) =>
    {
        unit.Records.RequireUnspoiled(((PointerType)right.Type).Pointee, span);
        if (((PointerType)right.Type).Pointee is ArrayType other)
        {
            unit.RequireComplete(other, "arithmetic is impossible on a pointer to the", span, "6.5.6p3");
        }

        (Expr? count, long scale) = Stride(left.Type, span);
        var distance = new Expr.Difference(settled, start, scale, unit.Target.PtrDiffT, span);
        return count is null ? distance : Combine(BinaryOperator.Divide, distance, count, span);
    });

    private Expr.Binary Compare(BinaryOperator op, Expr left, Expr right, Span span)
    {
        bool isEquality = op is BinaryOperator.Equal or BinaryOperator.NotEqual;
        bool isAllowed = (left.Type, right.Type) switch
        {
            (PointerType a, PointerType b) when HaveCompatiblePointees(a, b) => isEquality || a.Pointee is not FunctionType,
            _ when !isEquality => false,
            (PointerType { Pointee: VoidType }, PointerType { Pointee: not FunctionType }) => true,
            (PointerType { Pointee: not FunctionType }, PointerType { Pointee: VoidType }) => true,
            _ => (left.Type is PointerType && unit.Constants.IsNullPointer(right))
                || (right.Type is PointerType && unit.Constants.IsNullPointer(left)),
        };
        if (!isAllowed)
        {
            Action<string, Span, string> refuse = isEquality && AreAlike(left.Type, right.Type) ? unit.Tolerate : unit.Pedantic;
            refuse($"`{op.Symbol}` cannot compare `{left.Type}` with `{right.Type}`", span, isEquality ? "6.5.9p2" : "6.5.8p2");
        }

        // A conversion between pointer types could be misaligned, so each pointer keeps its own.
        return new Expr.Binary(op, AsPointer(left, right.Type), AsPointer(right, left.Type), unit.Target.Int, span);
    }

    /// <summary>They differ only in qualifiers, at any level, and in the sign of what they end at.</summary>
    private static bool AreAlike(CType left, CType right) => left is PointerType a && right is PointerType b
        ? AreAlike(a.Pointee, b.Pointee)
        : DifferAtMostInSign(left, right) || Compatibility.Holds(left.Bare, right.Bare);

    private Expr AsPointer(Expr value, CType type) => value.Type is PointerType ? value : Convert(value, type);

    /// <summary>A null pointer constant becomes the null pointer.</summary>
    public Expr Convert(Expr value, CType type) =>
        unit.Constants.IsNullPointer(value) ? new Expr.Constant(Value.Zero, type, value.Span) : Nodes.Convert(value, type);
}
