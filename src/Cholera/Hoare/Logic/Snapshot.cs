using Cholera.Typing;

namespace Cholera.Hoare;

/// <summary>
/// A predicate on states, as the executions that satisfy <paramref name="Path"/> and the values that they have. For a variable that
/// is in memory, <paramref name="Variables"/> has its address.
/// </summary>
internal sealed record Snapshot(Smt Path, ImmutableDictionary<Variable, Datum> Variables, Heap Heap)
{
    /// <summary>The same variables, and no execution.</summary>
    public Snapshot Unreachable => this with { Path = Smt.False };

    public bool IsReachable => Path != Smt.False;

    /// <summary>The disjunction of two, which no execution reaches both of. It has the variables that are in scope in both.</summary>
    public static Snapshot Join(Script script, Snapshot one, Snapshot? other)
    {
        if (other is not { IsReachable: true } || !one.IsReachable)
        {
            return other is { IsReachable: true } ? other : one;
        }

        // The order is fixed so that a solver sees the same text in every run.
        ImmutableDictionary<Variable, Datum> variables =
            one.Variables.Keys.Where(other.Variables.ContainsKey).OrderBy(variable => variable.Slot)
            .ToImmutableDictionary(
                variable => variable, variable => Datum.Choose(script, one.Path, one.Variables[variable], other.Variables[variable]));
        return new Snapshot(script.Guard(one.Path | other.Path), variables, other.Heap.Unless(one.Path, one.Heap));
    }

    public Snapshot With(Variable variable, Datum value) => this with { Variables = Variables.SetItem(variable, value) };
}
