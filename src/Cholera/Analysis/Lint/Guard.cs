using Cholera.Machine;
using Cholera.Typing;

namespace Cholera.Analysis.Lint;

/// <summary>The first operand of <c>&amp;&amp;</c>, <c>||</c> or <c>?:</c>, and whether it must be true or false.</summary>
internal readonly record struct Guard(Expr Test, bool IsTrue)
{
    /// <summary>What must hold for a node to be evaluated when its full expression is, outermost first.</summary>
    public static IEnumerable<Guard> Around(Expr node)
    {
        Stack<Guard> guards = [];
        for (Expr child = node; child.Parent is { } parent; child = parent)
        {
            if (parent is Expr.Logical logical && child == logical.Right)
            {
                guards.Push(new Guard(logical.Left, logical.IsAnd));
            }
            else if (parent is Expr.Conditional conditional && child != conditional.Guard)
            {
                guards.Push(new Guard(conditional.Guard, child == conditional.Then));
            }
        }

        return guards;
    }

    /// <summary>
    /// What must hold for no sequence point to follow a node below an ancestor: each <c>&amp;&amp;</c> and <c>||</c> stops short.
    /// </summary>
    public static IEnumerable<Guard> Skipping(Expr node, Expr ancestor)
    {
        for (Expr child = node; child != ancestor; child = child.Parent!)
        {
            if (child.Parent is Expr.Logical logical && child == logical.Left)
            {
                yield return new Guard(child, !logical.IsAnd);
            }
        }
    }

    /// <summary>The same demand, with no <c>!</c> on top and split where it is a conjunction.</summary>
    public IEnumerable<Guard> Parts()
    {
        for (Stack<Guard> rest = new([this]); rest.TryPop(out Guard guard);)
        {
            switch (Forms.Unwidened(guard.Test))
            {
                case Expr.Unary { Operator: UnaryOperator.Not } negation:
                    rest.Push(new Guard(negation.Operand, !guard.IsTrue));
                    break;
                case Expr.Logical logical when logical.IsAnd == guard.IsTrue:
                    rest.Push(guard with { Test = logical.Right });
                    rest.Push(guard with { Test = logical.Left });
                    break;
                case var test:
                    yield return guard with { Test = test };
                    break;
            }
        }
    }

    public override string ToString() => Forms.Quote(Test) + Test switch
    {
        Expr.Binary { Operator.IsComparison: true } or Expr.Logical => IsTrue ? " is true" : " is false",
        { Type: PointerType } => IsTrue ? " is not null" : " is null",
        _ => IsTrue ? " is not 0" : " is 0",
    };
}
