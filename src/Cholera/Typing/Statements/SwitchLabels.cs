using Cholera.Diagnostics;
using Cholera.Machine;
using Cholera.Syntax;
using static Cholera.Typing.Checking.Refusals;

namespace Cholera.Typing.Checking;

/// <summary>The <c>case</c> and <c>default</c> labels of one <c>switch</c> (6.8.4.2).</summary>
internal sealed class SwitchLabels(Unit unit, IntegerType type)
{
    private readonly Barrier? barrier = unit.Scopes.Current.Barrier;
    private readonly List<(Case Case, Span Span)> cases = [];
    private Span defaultSpan;

    public Label? Default { get; private set; }

    public Label Add(DefaultSyntax syntax)
    {
        Jumps.RequireOpen(barrier, unit.Scopes.Current.Barrier, syntax.KeywordSpan, "6.8.4.2p2");
        if (Default is not null)
        {
            throw Invalid("this `switch` already has a `default`", syntax.KeywordSpan, "6.8.4.2p3", defaultSpan);
        }

        defaultSpan = syntax.KeywordSpan;
        return Default = new Label("default");
    }

    public Label Add(CaseSyntax syntax)
    {
        Jumps.RequireOpen(barrier, unit.Scopes.Current.Barrier, syntax.KeywordSpan, "6.8.4.2p2");
        long low = Bound(syntax.Value);
        long high = syntax.Last is null ? low : Bound(syntax.Last);
        var label = new Label($"case {type.Number(low)}");
        if (type.Number(low) <= type.Number(high))
        {
            cases.Add((new Case(low, high, label), syntax.Value.Span));
        }

        return label;
    }

    /// <summary>The cases in the order written, once no two are found to overlap.</summary>
    public ImmutableArray<Case> Finish()
    {
        int[] order = [.. Enumerable.Range(0, cases.Count)];
        Array.Sort(order, (a, b) => type.Number(cases[a].Case.Low).CompareTo(type.Number(cases[b].Case.Low)));
        for (int rank = 1; rank < order.Length; rank++)
        {
            (int below, int above) = (order[rank - 1], order[rank]);
            Int128 value = type.Number(cases[above].Case.Low);
            if (value <= type.Number(cases[below].Case.High))
            {
                (Span earlier, Span later) = (cases[Math.Min(below, above)].Span, cases[Math.Max(below, above)].Span);
                throw Invalid($"there is already a case for {value}", later, "6.8.4.2p3", earlier);
            }
        }

        return [.. cases.Select(entry => entry.Case)];
    }

    private long Bound(ExpressionSyntax syntax) => type.Wrap((long)unit.Expressions.IntegerConstant(syntax, "a case's value", "6.8.4.2p3"));
}
