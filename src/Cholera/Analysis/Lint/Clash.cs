using Cholera.Diagnostics;
using Cholera.Reduction;
using Cholera.Typing;

namespace Cholera.Analysis.Lint;

/// <summary>Two unsequenced accesses, which are undefined when all the conditions hold.</summary>
internal sealed record Clash(Expr One, Expr Other, ImmutableArray<string> Conditions, bool NeedsAliasing)
{
    private const int MostShown = 6;

    public string Condition =>
        string.Join(" and ", Conditions.Take(MostShown))
            + (Conditions.Length > MostShown ? $", with {Conditions.Length - MostShown} more" : "");

    /// <summary>The fault as the engines word it.</summary>
    public Problem Fault => field ??= Conflicts.Between(UseOf(One), UseOf(Other));

    /// <summary>The fault's own words may begin with the last condition.</summary>
    public string Sentence => Fault.Message.StartsWith(Conditions[^1], StringComparison.Ordinal)
        ? $"undefined if {Condition}{Fault.Message[Conditions[^1].Length..]}"
        : $"undefined if {Condition}: {Fault.Message}";

    public Problem ToProblem() => Conditions.IsEmpty ? Fault : Problem.Warning(Sentence, Fault.Span) with
    {
        Clause = Fault.Clause,
        Label = Fault.Label,
        Notes = Fault.Notes,
        Help = Fault.Help,
    };

    private static Use UseOf(Expr access) => new(access, default, Writes: access is not Expr.Load);
}
