using Cholera.Analysis.Lint;
using Cholera.Machine;
using Cholera.Runtime;
using Cholera.Typing;

namespace Cholera.Trials;

/// <summary>The operators of a snippet that some other value of an undeclared name could make undefined.</summary>
internal static class Extremes
{
    public static IEnumerable<Condition> In(Influence influence) => influence.Nodes.SelectMany(node => At(node, influence));

    private static IEnumerable<Condition> At(Expr node, Influence influence)
    {
        (BinaryOperator? op, Expr? right, CType type) = node switch
        {
            Expr.Binary binary => (binary.Operator, binary.Right, binary.Type),
            Expr.Update update => (update.Operator, update.Source, update.OperationType),
            Expr.Unary { Operator: UnaryOperator.Negate } => (BinaryOperator.Subtract, null, node.Type),
            _ => ((BinaryOperator?)null, (Expr?)null, node.Type),
        };
        if (node is Expr.Offset { Parent: Expr.Deref } offset && influence.Varies(offset.Index))
        {
            string array = Subscripts.Decayed(offset.Pointer) is null
                ? $"the array that {Forms.Quote(offset.Pointer)} points into"
                : Forms.Quote(offset.Pointer);
            yield return new Condition(Faults.OutOfBounds, $"the index {Forms.Quote(offset.Index)} is outside {array}", node.Span);
        }

        if (op is null || type is not IntegerType integer || node.Type is PointerType)
        {
            yield break;
        }

        if (op is BinaryOperator.Divide or BinaryOperator.Remainder && influence.Varies(right!))
        {
            yield return new Condition(Faults.DivisionByZero, $"the divisor {Forms.Quote(right!)} is 0", node.Span);
            if (integer.IsSigned && influence.Varies(node is Expr.Update ? node : node.Operands[0]))
            {
                string text = $"{Forms.Quote(node.Operands[0])} is the least `{integer}` and {Forms.Quote(right!)} is -1";
                yield return new Condition(Faults.DivisionOverflow, text, node.Span);
            }
        }

        if (op is BinaryOperator.ShiftLeft or BinaryOperator.ShiftRight && influence.Varies(right!))
        {
            yield return new Condition(
                Faults.ShiftCount, $"the count {Forms.Quote(right!)} is negative, or {integer.Width} or more", node.Span);
        }

        if (op is BinaryOperator.ShiftLeft && integer.IsSigned && influence.Varies(node))
        {
            yield return new Condition(Faults.ShiftOverflow, $"{Forms.Quote(node)} shifts a negative number, or overflows", node.Span);
        }

        // A narrower operand is promoted, and then a step cannot overflow.
        if (op <= BinaryOperator.Multiply && integer.IsSigned && node.Type.Size >= integer.Size && influence.Varies(node))
        {
            yield return new Condition(Faults.SignedOverflow, $"{Forms.Quote(node)} overflows", node.Span);
        }
    }
}
