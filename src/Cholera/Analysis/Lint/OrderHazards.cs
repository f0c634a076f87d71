using Cholera.Diagnostics;
using Cholera.Runtime;
using Cholera.Typing;

namespace Cholera.Analysis.Lint;

/// <summary>Finds what is defined, but rests on an order that C leaves open: calls (6.5.2.2p10) and initialisers (6.7.9p23).</summary>
internal sealed class OrderHazards(Designations designations, Clashes clashes, CallEffects callEffects)
{
    /// <summary>The first in a full expression.</summary>
    public Problem? In(Expr[] nodes)
    {
        Expr[] actors = [.. nodes.Where(node => node is Expr.Call || Places.AccessedBy(node) is not null)];
        Dictionary<Expr, ILookup<Variable, Effect>> effects = [];
        bool hasList = nodes.Any(node => node is Expr.Braces);
        foreach (Expr first in actors.Where(node => node is Expr.Call ? HasRival(node) : hasList && node is not Expr.Load)
            .Where(node => EffectsOf(node).Count > 0))
        {
            foreach (Expr second in actors.Where(node => node is not Expr.Call || node.Id > first.Id || first is not Expr.Call))
            {
                if (!first.Contains(second) && !second.Contains(first)
                    && Contested(EffectsOf(first), EffectsOf(second)) is var (mine, theirs)
                    && !Ordering.IsSettled(first, second, recordsAddresses: false)
                    && (first is Expr.Call || first.CommonAncestor(second) is Expr.Braces)
                    && clashes.Demands([], first, second, nodes) is { } demands)
                {
                    return Describe(first, mine, second, theirs, demands);
                }
            }
        }

        return null;

        ILookup<Variable, Effect> EffectsOf(Expr node) =>
            effects.GetValueOrDefault(node) ?? (effects[node] = Find(node).ToLookup(effect => effect.Region.Root));
    }

    /// <summary>Most calls compete with nothing, and then nobody needs to know what they do.</summary>
    private static bool HasRival(Expr call) =>
        Ordering.Rivals(call).SelectMany(Walks.Nodes).Any(node => node is Expr.Call
            || (Places.AccessedBy(node) is { } place && Places.RegisterOf(place) is null));

    private static (Effect Mine, Effect Theirs)? Contested(ILookup<Variable, Effect> one, ILookup<Variable, Effect> other)
    {
        foreach (IGrouping<Variable, Effect> group in other)
        {
            foreach (Effect theirs in group)
            {
                foreach (Effect mine in one[group.Key])
                {
                    bool matters = group.Key.Name == CallEffects.Errno ? mine.Writes != theirs.Writes : mine.Writes || theirs.Writes;
                    if (matters && mine.Region.Overlaps(theirs.Region))
                    {
                        return (mine, theirs);
                    }
                }
            }
        }

        return null;
    }

    private static Problem Describe(Expr first, Effect mine, Expr second, Effect theirs, List<Guard> demands)
    {
        if (!mine.Writes)
        {
            (first, mine, second, theirs) = (second, theirs, first, mine);
        }

        Region region = mine.Region.Depth > theirs.Region.Depth ? mine.Region : theirs.Region;
        bool isState = CallEffects.IsLibraryState(region.Root);
        string subject = isState ? region.Root.Name! : second is Expr.Call ? $"`{region}`" : Forms.Quote(Places.AccessedBy(second)!);
        bool isErrno = region.Root.Name == CallEffects.Errno;
        string verb = isErrno ? "sets" : isState ? "uses" : "modifies";
        string rival = second is not Expr.Call || isErrno ? $"is also {(theirs.Writes ? "modified" : "read")} here"
            : $"{Forms.Quote(second)} {(theirs.Writes ? $"also {verb}" : "reads")}";
        string condition = string.Concat(demands.Take(3).Select(guard => $"{guard} and "));
        string message = $"the result depends on the order of evaluation if {condition}{Forms.Quote(first)} {verb} {subject}";
        return (Problem.Warning($"{message}, which {rival}", first.Span) with
        {
            Clause = first.CommonAncestor(second) is Expr.Braces ? "6.7.9p23" : "6.5.2.2p10",
            Label = isState ? "used here" : "may be modified here",
            Help = "evaluate one of the two first, in a statement of its own",
        }).WithNote(second.Span, $"and {(isState ? "used" : theirs.Writes ? "modified" : "read")} here, before or after");
    }

    private IEnumerable<Effect> Find(Expr node) =>
        node is Expr.Call call ? callEffects.Of(call)
        : Region.Of(designations.Of(Places.AccessedBy(node)!)) is { } region ? [new Effect(region, node is not Expr.Load)]
        : [];
}
