using System.Numerics;
using Cholera.Diagnostics;
using Cholera.Machine;
using Cholera.Runtime;
using Cholera.Typing;

namespace Cholera.Hoare;

/// <summary>
/// The operators on values, each with the goals that make it defined. They mirror <see cref="Arithmetic"/> and <see cref="Pointers"/>.
/// </summary>
internal sealed class Operations(Derivation derivation)
{
    private Integers Integers => derivation.Theory.Integers;

    private Objects Objects => derivation.Objects;

    public Datum Convert(Datum value, CType from, CType to, Span span) => (from, to) switch
    {
        (_, VoidType) => new Number(0),
        (_, IntegerType { Kind: IntegerKind.Bool }) => new Number(value.Witness.IsNonZero.AsBit),
        (IntegerType source, IntegerType target) =>
            target.Minimum <= source.Minimum && source.Maximum <= target.Maximum ? value : Named(Integers.Wrap(value.Witness, target)),
        (IntegerType or PointerType, PointerType) when value.Witness.Number == 0 => Address.Null,
        (PointerType source, PointerType target) when target.Pointee is VoidType || AreAlike(source.Pointee, target.Pointee) => value,
        _ => throw Fragment.Outside($"a conversion from `{from}` to `{to}`", span),
    };

    public Datum Unary(Expr.Unary unary, Datum operand) => unary.Operator switch
    {
        UnaryOperator.Not => new Number((!operand.Witness.IsNonZero).AsBit),
        UnaryOperator.Negate => Fitted(0 - operand.Witness, (IntegerType)unary.Type, unary.Span),
        UnaryOperator.Complement when unary.Type is IntegerType type =>
            Named((type.IsSigned ? -1 : (BigInteger)type.Maximum) - operand.Witness),
        _ => throw Fragment.Outside(unary.Operator == UnaryOperator.Extent ? "a variable-length array" : "floating point", unary.Span),
    };

    public Datum Binary(BinaryOperator op, CType operands, Datum left, Datum right, Span span)
    {
        if (left is Address one && right is Address other)
        {
            RequireRelated(op is BinaryOperator.Equal or BinaryOperator.NotEqual, one, other, span);
            return new Number(one.Compare(op.Symbol, other).AsBit);
        }

        (var type, Smt x, Smt y, string quoted) = ((IntegerType)operands, left.Witness, right.Witness, Excerpt.Quote(span));
        Smt exact = Integers.Apply(op.Symbol, x, y);
        switch (op)
        {
            case BinaryOperator.Add or BinaryOperator.Subtract or BinaryOperator.Multiply:
                return Fitted(exact, type, span);
            case BinaryOperator.Divide or BinaryOperator.Remainder:
                derivation.Require(!y.Is(0), span, $"{quoted} does not divide by zero");
                derivation.Require(
                    !(Smt.Of(type.IsSigned) & y.Is(-1) & x.Is((BigInteger)type.Minimum)), span, $"{quoted} does not overflow");
                return Bounded(exact, type);
            case BinaryOperator.ShiftLeft or BinaryOperator.ShiftRight:
                derivation.Require(y.IsWithin(0, type.Width - 1), span, $"the count of {quoted} is within 0 to {type.Width - 1}");
                derivation.Require(
                    op == BinaryOperator.ShiftLeft && type.IsSigned ? x >= 0 : Smt.True, span, $"{quoted} shifts no negative value");
                return op == BinaryOperator.ShiftLeft ? Fitted(exact, type, span) : Bounded(exact, type);
            case BinaryOperator.And or BinaryOperator.Or or BinaryOperator.Xor:
                return Bounded(exact, type);
            default:
                return op.IsComparison ? new Number(exact) : throw Fragment.Outside("a variable-length array", span);
        }
    }

    /// <summary>Where the result is dereferenced at once, that goal covers this one.</summary>
    public Address Move(Expr node, Address pointer, Smt count, long scale)
    {
        if (scale == 0 || ((PointerType)node.Type).Pointee.Size != Math.Abs(scale))
        {
            throw Fragment.Outside($"arithmetic on `{node.Type}`", node.Span);
        }

        (Smt elements, string quoted) = (scale < 0 ? 0 - count : count, Excerpt.Quote(node.Span));
        bool isDereferenced = node is Expr.Offset { Parent: Expr.Deref };
        if (node is Expr.Offset offset && Subscripts.Bound(offset, derivation.Code.Dialect) is { } length)
        {
            derivation.Require(
                elements.IsWithin(0, isDereferenced ? length - 1 : length), node.Span, $"the index of {quoted} is within the array");
        }

        Address moved = pointer.Moved(elements, Math.Abs(scale));
        moved = moved with { Start = derivation.Script.Name(moved.Start), Index = derivation.Script.Name(moved.Index!) };
        derivation.Require(
            isDereferenced ? Smt.True : IsIntoObject(moved) & Objects.Holds(moved, 0), node.Span, $"{quoted} stays within its object");
        return moved;
    }

    public Datum Difference(Expr.Difference node, Address left, Address right)
    {
        long scale = node.Scale > 0 && ((PointerType)node.Left.Type).Pointee.Size > 0
            ? node.Scale : throw Fragment.Outside("this subtraction", node.Span);
        RequireRelated(isEquality: false, left, right, node.Span);
        Number elements = Named(left.Minus(right, scale));
        derivation.Require(
            scale == 1 ? Smt.True : (elements.Value * scale).Is(left.Offset - right.Offset), node.Span,
            $"the pointers of {Excerpt.Quote(node.Span)} are whole elements apart");
        return elements;
    }

    /// <summary>Whether the types differ only by a <c>const</c> that the second adds.</summary>
    private static bool AreAlike(CType from, CType to) => (from, to) switch
    {
        ({ IsConst: true }, { IsConst: false }) => false,
        (PointerType source, PointerType target) => AreAlike(source.Pointee, target.Pointee),
        (ArrayType source, ArrayType target) => source.Length == target.Length && AreAlike(source.Element, target.Element),
        _ => Compatibility.Holds(from.Unqualified, to.Unqualified),
    };

    private Smt IsIntoObject(Address pointer) => Objects.SizeOf(pointer.Block) > 0;

    private void RequireRelated(bool isEquality, Address left, Address right, Span span) => derivation.Require(
        isEquality ? Smt.True
            : left.Block.Is(right.Block) & IsIntoObject(left), span, $"the pointers of {Excerpt.Quote(span)} are into one object");

    private Number Named(Smt value) => new(derivation.Script.Name(value));

    /// <summary>A result that always fits its type, which a solver need not find out for itself.</summary>
    private Number Bounded(Smt exact, IntegerType type)
    {
        Number result = Named(exact);
        derivation.Assume(Integers.Fits(result.Value, type));
        return result;
    }

    private Number Fitted(Smt exact, IntegerType type, Span span)
    {
        Number result = Named(type.IsSigned ? exact : Integers.Wrap(exact, type));
        derivation.Require(type.IsSigned ? Integers.Fits(result.Value, type) : Smt.True, span,
            $"{Excerpt.Quote(span)} does not overflow `{type.Unqualified}`");
        return result;
    }
}
