using Cholera.Diagnostics;
using Cholera.Exploration;
using Cholera.Reduction;
using Cholera.Typing;

namespace Cholera.Reports;

/// <summary>Says where the routes to several outcomes part, and which order each takes there.</summary>
internal static class OrderText
{
    private const int MostRoutes = 24;
    private const int MostSteps = 12;

    /// <summary>The operators whose operands the routes to some outcomes and faults take in different orders.</summary>
    public static IEnumerable<Expr> Deciding(IReadOnlyList<Outcome> outcomes, IEnumerable<Finding>? faults = null)
    {
        Route[] routes =
        [
            .. (faults ?? []).Take(MostRoutes).Select(fault => fault.Route)
                .Concat(outcomes.Take(MostRoutes).Append(outcomes[^1]).Select(outcome => outcome.Route)).OfType<Route>(),
        ];
        return routes.Zip(routes.Skip(1), Parting).OfType<Expr>().Where(node => node.Span.File?.IsSystem == false)
            .GroupBy(node => node.Owner, (_, nodes) => Expr.Around(nodes)).OrderBy(node => node.Id);
    }

    /// <summary>The calls and accesses of an operator's operands, in the order in which a route takes them.</summary>
    public static string Of(Route route, Expr deciding)
    {
        int start = route.Choices.TakeWhile(choice => (choice as Choice.Begin)?.Statement != deciding.Owner).Count() + 1;
        Span[] spans =
        [
            .. Steps(route, start, deciding.Owner)
                .Where(step => deciding.Contains(step.Origin) && !(step.Origin == deciding && step.Rule == Rule.Call))
                .Select(step => step.Origin).Reverse().Distinct().Reverse().Select(origin => origin.Span),
        ];
        return string.Join(", ", spans.Take(MostSteps).Select(span => Excerpt.Of(span, 24) + Place(span)))
            + (spans.Length > MostSteps ? ", …" : "");

        // In `pop() - pop()`, the text alone would not tell one order from the other.
        string Place(Span span) => spans.Any(other => other.Start != span.Start && other.Text == span.Text) && Location.Of(span) is { } at
            ? $" at {at.Line}:{at.Column}"
            : "";
    }

    /// <summary>In the first full expression that two routes take differently, the operator around all their differences.</summary>
    private static Expr? Parting(Route one, Route other)
    {
        int index = one.Choices.Zip(other.Choices)
            .TakeWhile(pair => pair.First == pair.Second || pair is (Choice.Begin, Choice.Begin)).Count();
        return (one.Choices.ElementAtOrDefault(index), other.Choices.ElementAtOrDefault(index)) is (Choice.Fire mine, Choice.Fire theirs)
            && mine.Origin.Owner == theirs.Origin.Owner
            ? Expr.Around(Steps(one, index, mine.Origin.Owner).Zip(Steps(other, index, mine.Origin.Owner))
                .Where(pair => pair.First != pair.Second).Prepend((First: mine, Second: theirs))
                .SelectMany(pair => (Expr[])[pair.First.Origin, pair.Second.Origin]))
            : null;
    }

    /// <summary>The calls and accesses of one evaluation of a statement, from an index on.</summary>
    private static IEnumerable<Choice.Fire> Steps(Route route, int start, Stmt statement) =>
        route.Choices.Skip(start).TakeWhile(choice => (choice as Choice.Begin)?.Statement != statement).OfType<Choice.Fire>()
            .Where(step => step.Origin.Owner == statement && step.Origin.Span.File?.IsSystem == false
                && (step.Rule.IsAtomic || step.Rule.IsAccess));
}
