using Cholera.Analysis;
using Cholera.Runtime;
using Cholera.Typing;

namespace Cholera.Hoare;

/// <summary>
/// A call is indeterminately sequenced with the other operands (6.5.2.2p10), so a conflict between them is defined, and each order
/// must be right. The events of an operator are its calls and its accesses to memory that a call can reach; all else commutes.
/// </summary>
internal static class Orders
{
    private const int MostOrders = 120;

    public static bool HasCall(Expr node) => Walks.Nodes(node).Any(part => part is Expr.Call);

    /// <summary>Every order of the events in an operator's operands, or null if they commute.</summary>
    public static List<Expr[]>? Of(Codebase code, Expr node)
    {
        if (IsSequencing(node) || node.Operands.Length < 2 || !HasCall(node))
        {
            return null;
        }

        Expr[][] operands = [.. node.Operands.Select(operand => Walks.Nodes(operand).Where(part => IsEvent(code, part)).ToArray())];
        if (!operands.Index().Any(one => operands.Skip(one.Index + 1)
            .Any(others => one.Item.Any(mine => others.Any(theirs => Conflict(code, mine, theirs))))))
        {
            return null;
        }

        Expr[] events = [.. operands.SelectMany(found => found).Select(found => Atom(code, node, found))];
        if (events.FirstOrDefault(found => IsDeferredPast(found, events)) is { } write)
        {
            throw Fragment.Outside("an assignment within an access that competes with a call", write.Span);
        }

        List<Expr[]> orders = [.. Linearisations(events).Take(MostOrders + 1)];
        return orders.Count <= MostOrders
            ? orders : throw Fragment.Outside($"an expression with over {MostOrders} orders of calls", node.Span);
    }

    private static bool IsSequencing(Expr node) => node is Expr.Logical or Expr.Conditional or Expr.Comma;

    private static bool IsEvent(Codebase code, Expr node) => node is Expr.Call
        || (Places.AccessedBy(node) is { } place
        && (Touch.RootOf(place) is not { IsAutomatic: true } root || code.Summaries.IsExposed(root)));

    private static bool Conflict(Codebase code, Expr one, Expr other) =>
        (one is Expr.Call || other is Expr.Call) && (Writes(code, one) || Writes(code, other));

    private static bool Writes(Codebase code, Expr node) =>
        node is Expr.Call call ? call.Callee is not Expr.FunctionName name || code.MayWrite(name.Function) : node is not Expr.Load;

    /// <summary>An event behind a sequence point is taken together with the operator that has the point, if it is its only one.</summary>
    private static Expr Atom(Codebase code, Expr root, Expr found)
    {
        Expr atom = found;
        for (Expr above = found; above != root; above = above.Parent!)
        {
            atom = IsSequencing(above) ? above : atom;
        }

        return atom == found || Walks.Nodes(atom).Count(part => IsEvent(code, part)) == 1
            ? atom
            : throw Fragment.Outside("`&&`, `||`, `?:` or `,` with several accesses, in an operand that competes with a call,", atom.Span);
    }

    /// <summary>An assignment's write may wait until after an access that uses its value, which no order of events shows.</summary>
    private static bool IsDeferredPast(Expr inner, Expr[] events) => inner is not (Expr.Call or Expr.Load)
        && events.Any(outer => outer != inner && outer is not Expr.Call && outer.Contains(inner));

    private static IEnumerable<Expr[]> Linearisations(Expr[] events) => events.Length == 0 ? [[]]
        : events.Where(next => !events.Any(other => other != next && next.Contains(other)))
            .SelectMany(next => Linearisations([.. events.Where(other => other != next)]).Select(rest => (Expr[])[next, .. rest]));
}
