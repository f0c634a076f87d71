using Cholera.Diagnostics;
using Cholera.Machine;
using Cholera.Typing;

namespace Cholera.Analysis;

/// <summary>
/// A guard is true, or false. One that is not pure <paramref name="Was"/> so: the state is one that its evaluation to that value
/// can leave (Norrish §3.1).
/// </summary>
internal readonly record struct Fact(Expr Guard, bool Holds, bool Was)
{
    public override string ToString()
    {
        string source = Excerpt.Of(Guard.Span, 1 << 16);
        bool isAtom = source.All(letter => char.IsLetterOrDigit(letter) || letter == '_');
        string operand = isAtom ? source : $"({source})";
        return Was ? $"was({(Holds ? source : "!" + operand)})" : Holds ? operand : "!" + operand;
    }
}

/// <summary>One way out of a loop, with facts that all hold once it is taken.</summary>
/// <param name="By"><c>guard</c>, or the keyword of an interrupt.</param>
/// <param name="Span">The guard, the interrupt, or the call that may jump.</param>
/// <param name="Facts">In the order of their tests.</param>
internal sealed record LoopExit(string By, Span Span, ImmutableList<Fact> Facts)
{
    public string Condition => Facts.IsEmpty ? "1" : string.Join(" && ", Facts);
}

/// <summary>
/// Norrish's §3.2: the ways out of a loop. It carries the outcomes of the guards along each path through the body, and drops
/// one as soon as something may have changed it. Null stands for a point that no path reaches.
/// </summary>
internal sealed class LoopExits
{
    private readonly Stmt.Loop loop;
    private readonly Purity purity;
    private readonly List<LoopExit> exits = [];
    private readonly Dictionary<Label, ImmutableList<Fact>?> cases = [];

    private LoopExits(Stmt.Loop loop, Purity purity) => (this.loop, this.purity) = (loop, purity);

    public static List<LoopExit> Of(Stmt.Loop loop, Purity purity)
    {
        var analysis = new LoopExits(loop, purity);
        ImmutableList<Fact> tested = analysis.Evaluate(loop, [])!;
        analysis.Flow(loop.Body, loop.TestsFirst ? Assume(tested, loop, holds: true) : []);
        if (Assume(tested, loop, holds: false) is { } failed)
        {
            analysis.exits.Add(new LoopExit("guard", loop.Guard.Span, failed));
        }

        return analysis.exits;
    }

    /// <summary>The disjunction of the exits' conditions, as C but for <c>was</c>.</summary>
    public static string Condition(IReadOnlyList<LoopExit> exits) =>
        exits.Count == 0 ? "0"
        : exits.Any(exit => exit.Facts.IsEmpty) ? "1"
        : string.Join(
            " || ", exits.Select(exit => exit.Facts.Count > 1 && exits.Count > 1 ? $"({exit.Condition})" : exit.Condition).Distinct());

    private static ImmutableList<Fact>? Assume(ImmutableList<Fact>? facts, Stmt test, bool holds) => test.FullExpression! switch
    {
        Expr.Constant { Type: IntegerType } constant => constant.Value.IsNull == holds ? null : facts,

        // A macro that holds the whole statement gives its guard no text of its own.
        var guard when guard.Span.Start == test.Span.Start => facts,
        var guard => facts?.Add(new Fact(guard, holds, Was: !Purity.IsPure(guard))),
    };

    private static ImmutableList<Fact>? Join(ImmutableList<Fact>? left, ImmutableList<Fact>? right) =>
        left is null || right is null ? left ?? right : left.RemoveAll(fact => !right.Contains(fact));

    private static bool IsCaseWithin(Stmt statement, Label label) => Purity.Within(statement).OfType<Stmt.Switch>()
        .Any(selection => selection.Default == label || selection.Cases.Any(option => option.Label == label));

    private ImmutableList<Fact>? Flow(Stmt statement, ImmutableList<Fact>? facts)
    {
        DeepStack.Check(statement.Span);
        facts = Evaluate(statement, statement is Stmt.Loop ? Disturb(facts, statement) : facts);
        switch (statement)
        {
            case Stmt.Block block:
                return Forget(block.Items.Aggregate(facts, (before, item) => Flow(item, before)), block.Variables);
            case Stmt.If test:
                ImmutableList<Fact>? otherwise = Assume(facts, test, holds: false);
                return Join(Flow(test.Then, Assume(facts, test, holds: true)), test.Else is null ? otherwise : Flow(test.Else, otherwise));
            case Stmt.Trap trap:
                ImmutableList<Fact>? after = Flow(trap.Body, facts);
                bool catches = Purity.Within(trap.Body).Any(inner => Purity.Leaves(inner, trap.Body) && !Purity.Leaves(inner, trap));
                return catches ? Join(after, Disturb(facts, trap)) : after;
            case Stmt.Loop inner:
                Flow(inner.Body, inner.TestsFirst ? Assume(facts, inner, holds: true) : facts);
                return Assume(facts, inner, holds: false);
            case Stmt.Switch selection:
                foreach (Label label in selection.Cases.Select(option => option.Label).Append(selection.Default).OfType<Label>())
                {
                    cases[label] = facts;
                }

                return Join(Flow(selection.Body, null), selection.Default is null ? facts : null);
            case Stmt.Mark mark when cases.TryGetValue(mark.Label, out ImmutableList<Fact>? selected):
                return Join(facts, selected);
            case Stmt.Mark or Stmt.SetJump:
                return [];
            case Stmt.Declare declaration:
                return Forget(facts, [declaration.Variable]);
            case Stmt.Reserve declaration:
                return Forget(facts, [declaration.Variable]);
            case Stmt.Break or Stmt.Continue or Stmt.Return or Stmt.Goto:
                Leave(statement, facts);
                return null;
            default:
                return facts;
        }
    }

    private void Leave(Stmt interrupt, ImmutableList<Fact>? facts)
    {
        for (Stmt above = interrupt; above != loop; above = above.Parent!)
        {
            facts = above is Stmt.Block block ? Forget(facts, block.Variables) : facts;
        }

        if (facts is not null && Purity.Leaves(interrupt, loop))
        {
            exits.Add(new LoopExit(Purity.KeywordOf(interrupt), interrupt.Span, facts));
        }
    }

    /// <summary>The facts after a statement's full expression. Of an exit from within it, nothing is known.</summary>
    private ImmutableList<Fact>? Evaluate(Stmt statement, ImmutableList<Fact>? facts)
    {
        foreach (Expr node in statement.FullExpression is { } root ? Walks.Nodes(root) : [])
        {
            if (node is Expr.Statements inner)
            {
                Flow(inner.Body, []);
                facts = [];
            }
            else if (purity.MayJump(node))
            {
                exits.Add(new LoopExit("longjmp", node.Span, []));
            }

            facts = purity.TouchOf(node) is { } touch ? Forget(facts, touch) : facts;
        }

        return facts;
    }

    /// <summary>The facts that hold at every point of a statement. Where a jump may enter it, there are none.</summary>
    private ImmutableList<Fact>? Disturb(ImmutableList<Fact>? facts, Stmt statement) =>
        Purity.Within(statement).Any(inner => inner is Stmt.SetJump || (inner is Stmt.Mark mark && !IsCaseWithin(statement, mark.Label)))
            ? []
            : Walks.Expressions(statement).Select(purity.TouchOf).OfType<Touch>().Aggregate(facts, Forget);

    private ImmutableList<Fact>? Forget(ImmutableList<Fact>? facts, ImmutableArray<Variable> variables) =>
        variables.Select(purity.Overwriting).Aggregate(facts, Forget);

    private ImmutableList<Fact>? Forget(ImmutableList<Fact>? facts, Touch touch) =>
        !touch.MayWrite ? facts : facts?.RemoveAll(fact => fact.Was || Walks.Nodes(fact.Guard).Any(node =>
            (purity.TouchOf(node) is { } read && touch.MayDisturb(read))
            || (node is Expr.Name name && touch.Origin is null && name.Variable == touch.Variable)
            || (node.Type is PointerType && touch.Reach.HasFlag(Reach.Frees))));
}
