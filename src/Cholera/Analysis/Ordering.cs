using Cholera.Typing;

namespace Cholera.Analysis;

/// <summary>Which pairs of nodes of a full expression may touch the same state with no effect on the result.</summary>
internal static class Ordering
{
    /// <summary>
    /// Whether the two always act in one order, which no semantics objects to. <paramref name="recordsAddresses"/> is for
    /// Norrish's rules, where a reference that finds an assignment's target conflicts with the assignment.
    /// </summary>
    public static bool IsSettled(Expr one, Expr other, bool recordsAddresses)
    {
        Expr ancestor = one.CommonAncestor(other);
        if (ancestor != one && ancestor != other)
        {
            return ancestor is Expr.Logical or Expr.Conditional or Expr.Comma;
        }

        Expr inner = ancestor == one ? other : one;
        return (ancestor, inner) switch
        {
            _ when one == other || ancestor is Expr.Call => true,
            (Expr.Update update, Expr.Assign or Expr.Update) when update.Source.Contains(inner) => false,
            (_, Expr.Assign or Expr.Update) => IsCompleted(inner, ancestor),
            (Expr.Assign or Expr.Update, Expr.Load) when recordsAddresses =>
                !Runtime.Places.AccessedBy(ancestor)!.Contains(inner) || IsCompleted(inner, ancestor),
            _ => true,
        };
    }

    /// <summary>The operands that are unsequenced, or indeterminately sequenced, with a node.</summary>
    public static IEnumerable<Expr> Rivals(Expr node)
    {
        for (Expr child = node; child.Parent is { } parent; child = parent)
        {
            foreach (Expr operand in parent is Expr.Logical or Expr.Conditional or Expr.Comma ? [] : parent.Operands)
            {
                if (operand != child)
                {
                    yield return operand;
                }
            }
        }
    }

    /// <summary>
    /// Whether a sequence point is sure to follow a node, below one of its ancestors. <c>&amp;&amp;</c> and <c>||</c> may skip theirs.
    /// </summary>
    private static bool IsCompleted(Expr node, Expr ancestor)
    {
        for (Expr child = node; child != ancestor; child = child.Parent!)
        {
            if (child.Parent is Expr.Call or Expr.Braces
                || (child.Parent is Expr.Comma or Expr.Conditional && child == child.Parent.Operands[0]))
            {
                return true;
            }
        }

        return false;
    }
}
