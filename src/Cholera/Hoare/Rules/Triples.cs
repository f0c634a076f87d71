using Cholera.Analysis;
using Cholera.Diagnostics;
using Cholera.Typing;

namespace Cholera.Hoare;

/// <summary>A formula that a contract demands, as a function of the state, with its place and its claim in words.</summary>
internal sealed record Demand(Span Span, string Claim, Func<Meaning, Smt> Holds);

/// <summary>The formulas of a contract. The proof of a body, a call and a replay on the engine all take them from here.</summary>
internal static class Triples
{
    /// <summary>The meaning of a precondition.</summary>
    public static Meaning Before(Theory theory, Snapshot state, ImmutableArray<Operand> arguments) =>
        new(theory, state, label => label is "Pre" or "Here" ? state : null) { Arguments = arguments };

    /// <summary>The meaning of a postcondition.</summary>
    public static Meaning After(Meaning before, Snapshot state, Operand? result) => before with
    {
        Here = state,
        StateAt = label => label is "Pre" or "Old" ? before.Here : label is "Post" or "Here" ? state : null,
        Result = result,
    };

    /// <summary>The meaning of an annotation in a body, given the states in which some statements were last reached.</summary>
    public static Meaning At(Theory theory, Snapshot state, Stmt statement, Func<Stmt, Snapshot?> passed) =>
        new(theory, state, label => label == "Here" ? state : Labelled(statement, label) is { } marked ? passed(marked) : null);

    public static IEnumerable<Demand> Preconditions(Contract contract) => contract["requires"].Select(entry => new Demand(
        entry.Clause.Span, $"the precondition {Excerpt.Quote(entry.Clause.Term.Span)}",
        before => Applies(entry.Behavior, before).Implies(before.Holds(entry.Clause.Term))));

    public static IEnumerable<Demand> Postconditions(Contract contract) => contract["ensures"].Select(entry => new Demand(
        entry.Clause.Span, $"the postcondition {Excerpt.Quote(entry.Clause.Term.Span)} holds",
        after => Applies(entry.Behavior, after.At("Pre", default)).Implies(after.Holds(entry.Clause.Term))));

    public static IEnumerable<Demand> Coverage(Contract contract) => contract.Coverage.Select(entry =>
        entry.Clause.Keyword == "complete behaviors"
            ? new Demand(entry.Clause.Span, "some behavior applies", before => Smt.Any(entry.Behaviors.Select(one => Applies(one, before))))
            : new Demand(entry.Clause.Span, "at most one behavior applies", before => Smt.All(entry.Behaviors.SelectMany((one, index) =>
                entry.Behaviors.Skip(index + 1).Select(other => !(Applies(one, before) & Applies(other, before)))))));

    /// <summary>The cells that a contract lets its function change; null if it does not say.</summary>
    public static Footprint? Frame(Contract contract, Meaning before)
    {
        (Smt Applies, List<Region> Regions)[] frames =
        [
            .. contract.Behaviors.Where(behavior => Locations.Restricting(behavior["assigns"]).Length > 0)
                .Select(behavior => (Applies(behavior, before), Locations.Listed(before, behavior["assigns"]).Regions)),
        ];
        return frames.Length == 0 ? null : lane =>
            Smt.All(frames.Select(frame => frame.Applies.Implies(Union(before.Theory, frame.Regions)(lane))));
    }

    public static Footprint Union(Theory theory, List<Region> regions) => lane =>
        Smt.Any(regions.Select(region => theory.Storage.Covering(region)(lane)));

    private static Smt Applies(Behavior behavior, Meaning before) =>
        Smt.All(behavior["assumes"].Select(clause => before.Holds(clause.Term)));

    /// <summary>The statement whose start a label names. A label of C counts only if every way here passes it.</summary>
    private static Stmt? Labelled(Stmt statement, string label)
    {
        Stmt body = statement.Function.Body!;
        List<Stmt> around = [];
        for (Stmt? outer = statement; outer is not null; outer = outer.Parent)
        {
            around.Add(outer);
        }

        return label switch
        {
            "Pre" or "Old" => body,
            "LoopEntry" => around.Find(outer => outer is Stmt.Loop),
            _ when Purity.Within(body).Any(inner => inner is Stmt.Goto) => null,
            _ => around.Where(outer => outer.Parent is Stmt.Block { Parent: not Stmt.Switch })
                .SelectMany(outer => outer.Parent!.Children.Take(outer.Position))
                .FirstOrDefault(earlier => earlier is Stmt.Mark mark && mark.Label.Name == label),
        };
    }
}
