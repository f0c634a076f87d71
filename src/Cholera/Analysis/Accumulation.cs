using Cholera.Machine;
using Cholera.Runtime;
using Cholera.Typing;

namespace Cholera.Analysis;

/// <summary>
/// What an evaluation does with a variable. Updates of one kind other than <see cref="Any"/> commute, if nothing looks at the
/// variable in between: the total is the same in every order, and so is whether it overflows.
/// </summary>
internal enum Fold
{
    Any,

    /// <summary>Signed sums that only grow, and all unsigned ones.</summary>
    Up,
    Down,
    Product,
    And,
    Or,
    Xor,
}

/// <summary>Recognises the updates that only accumulate, such as <c>calls++;</c> and <c>seen[i] |= bit;</c>.</summary>
internal static class Accumulation
{
    /// <summary>A signed sum must be made in its own width: one that wraps does not commute with one that overflows.</summary>
    public static Fold FoldOf(Expr access)
    {
        if (access is not Expr.Update { OperationType: IntegerType operation } update || Calls.IsUsed(update)
            || update.Place.Type is not IntegerType { IsVolatile: false, Kind: not IntegerKind.Bool } total
            || Places.BitsOf(update.Place) is not null || Places.AccessOf(update.Place) != Access.Plain)
        {
            return Fold.Any;
        }

        bool isExact = operation.Width == total.Width && operation.IsSigned == total.IsSigned;
        return update.Operator switch
        {
            BinaryOperator.And => Fold.And,
            BinaryOperator.Or => Fold.Or,
            BinaryOperator.Xor => Fold.Xor,
            BinaryOperator.Multiply when isExact && !total.IsSigned => Fold.Product,
            BinaryOperator.Add or BinaryOperator.Subtract when !total.IsSigned && (isExact || IsSmallCount(update.Source)) => Fold.Up,
            BinaryOperator.Add when isExact => Fold.Up,
            BinaryOperator.Subtract when isExact => Fold.Down,
            _ => Fold.Any,
        };
    }

    /// <summary>Whether an update has its fold only if its source is not negative, which the run must show.</summary>
    public static bool RestsOnSign(Expr.Update update) =>
        update.Type is IntegerType { IsSigned: true } && FoldOf(update) is Fold.Up or Fold.Down && !IsSmallCount(update.Source);

    private static bool IsSmallCount(Expr source) =>
        (source is Expr.Convert convert ? convert.Operand : source)
            is Expr.Constant { Type: IntegerType, Value.Bits: > 0 and < sbyte.MaxValue };
}
