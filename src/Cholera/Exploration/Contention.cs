using System.Runtime.InteropServices;
using Cholera.Analysis;
using Cholera.Machine;
using Cholera.Reduction;
using Cholera.Runtime;
using Cholera.Typing;

namespace Cholera.Exploration;

/// <summary>
/// The nodes of a full expression whose steps must be permuted. A search starts with none, and is repeated until what it saw
/// shows that every other node commutes with all that is unordered with it.
/// </summary>
internal sealed class Contention(Policy policy, HashSet<Expr> contended)
{
    private readonly bool hasContendedAccess = contended.Any(node => Places.AccessedBy(node) is not null);

    /// <summary>The smallest expression around the contended nodes; null if there are none.</summary>
    public Expr? Around => contended.Count == 0 ? null : Expr.Around(contended);

    /// <summary>A step that need not be permuted. A body may take long, so it comes last, after equal states have merged.</summary>
    public Redex? Free(List<Redex> redexes, bool orBody)
    {
        Redex? body = null;
        foreach (Redex redex in redexes)
        {
            if ((orBody || !redex.Rule.IsAtomic) && !Holds(redex))
            {
                if (!redex.Rule.IsAtomic)
                {
                    return redex;
                }

                body ??= redex;
            }
        }

        return body;
    }

    private bool Holds(Redex redex) => redex.Origin is { } origin && contended.Count > 0 && redex.Rule switch
    {
        Rule.Choose => IsWithin(origin),

        // Norrish's sequence points clear every record, so their place decides which conflicts are seen.
        var rule when rule.IsSequencePoint && policy.HasGlobalSequencePoints && hasContendedAccess => true,
        Rule.CallPoint or Rule.Comma or Rule.Initialiser => false,
        _ => contended.Contains(origin),
    };

    private bool IsWithin(Expr operand) => contended.Any(operand.Contains);

    /// <summary>The contention to repeat the search with, or null if it was enough.</summary>
    public Contention? After(Observations seen)
    {
        HashSet<Expr> wider = [.. contended, .. seen.Departing];
        KeyValuePair<Expr, Footprint>[] touched = [.. seen.Footprints];
        for (int index = 0; index < touched.Length; index++)
        {
            (Expr one, Footprint footprint) = touched[index];
            foreach ((Expr other, Footprint rival) in touched.AsSpan(0, index))
            {
                if (footprint.ConflictsWith(rival) && !Ordering.IsSettled(one, other, policy.HasGlobalSequencePoints))
                {
                    wider.UnionWith([one, other]);
                }
            }
        }

        wider.UnionWith(seen.IsAllVisible ? seen.Footprints.Keys : []);
        return wider.Count > contended.Count ? new Contention(policy, wider) : null;
    }
}

/// <summary>What each node touched in any branch of one search.</summary>
internal sealed class Observations(long since)
{
    public long Since { get; } = since;

    public Dictionary<Expr, Footprint> Footprints { get; } = [];

    /// <summary>The nodes that in some branch did not yield a value. Whatever is unordered with one may come first, or never.</summary>
    public HashSet<Expr> Departing { get; } = [];

    /// <summary>Some departure lets all that was done before it be seen.</summary>
    public bool IsAllVisible { get; set; }

    public void Note(Expr origin, Footprint step)
    {
        if (!step.IsEmpty)
        {
            ref Footprint? footprint = ref CollectionsMarshal.GetValueRefOrAddDefault(Footprints, origin, out _);
            footprint ??= new Footprint().Restart(Since);
            footprint.Merge(step);
        }
    }

    public void Add(Observations other)
    {
        foreach ((Expr origin, Footprint footprint) in other.Footprints)
        {
            Note(origin, footprint);
        }

        Departing.UnionWith(other.Departing);
        IsAllVisible |= other.IsAllVisible;
    }
}
