using Cholera.Analysis;
using Cholera.Diagnostics;
using Cholera.Typing;

namespace Cholera.Hoare;

/// <summary>
/// The derived rules for one loop (Norrish §3.1 and §3.3). The invariant holds before each test of the guard, or in a <c>do</c>
/// before each run of the body. It includes the frame: what the loop may not assign is as it was on entry.
/// </summary>
internal sealed class LoopRules(Derivation derivation, Stmt.Loop loop)
{
    private readonly List<Clause> clauses = derivation.Code.Specification.ClausesOf(loop);

    private Clause[] Assigns => Locations.Restricting(clauses.Where(clause => clause.Keyword == "loop assigns"));

    private Meaning Here => derivation.MeaningAt(loop);

    public Exits Derive()
    {
        string interrupts = string.Join(", ", derivation.Code.Purity.InterruptsOf(loop).Concat(HasContinue() ? ["continue"] : []));
        (string rule, string remark) =
            interrupts != "" ? ("loop-interrupted", $"four postconditions, for {interrupts}")
            : Purity.IsPure(loop.Guard) ? ("while", "the guard is pure, and there are no interrupts")
            : ("while-if", "the guard is not pure, so the loop ends with was(!guard)");
        derivation.Activation.Passed[loop] = derivation.State;
        return derivation.By(rule, loop.Guard.Span, remark, () => derivation.Bound is { } bound ? Unroll(bound) : ByInvariant());
    }

    private bool HasContinue() => Walks.Statements(loop.Body).OfType<Stmt.Trap>().First().Body is var body
        && derivation.Code.Purity.InterruptsOf(body).Contains("continue");

    private Exits ByInvariant()
    {
        RequireInvariants("holds on entry");
        var effects = new LoopEffects(derivation, loop);
        Snapshot entry = derivation.State;
        HashSet<Variable> listed = Locations.Listed(Here, Assigns).Registers;
        ILookup<bool, Variable> mayChange = effects.Registers.ToLookup(variable => Assigns.Length == 0 || listed.Contains(variable));
        derivation.State = mayChange[true].Aggregate(entry, (state, variable) => state.With(variable, effects.Havoc(variable)));
        derivation.Assume(Smt.All(mayChange[true].Select(variable => effects.IsValue(derivation.State.Variables[variable]))));
        Func<Meaning, Footprint>? frame = effects.Memory is null ? null : Frame();
        if (effects.Memory is { } inferred)
        {
            HavocMemory(inferred, frame);
        }

        derivation.Assume(Smt.All(Invariants().Select(clause => Here.Holds(clause.Term))));
        (Clause Clause, Smt Before)[] variants =
            [.. clauses.Where(clause => clause.Keyword == "loop variant").Select(clause => (clause, Here.Integer(clause.Term)))];
        Exits exits = Iterate();
        RequireInvariants("is kept by an iteration");
        foreach (Variable variable in mayChange[false])
        {
            derivation.Check(
                IsUnchanged(variable)(Here), Assigns[0].Span, $"the loop leaves `{variable.Name}` alone", WatchOf(IsUnchanged(variable)));
        }

        if (frame is not null)
        {
            RequireFrame(frame);
        }

        foreach ((Clause clause, Smt before) in variants)
        {
            derivation.Check((before >= 0) & (Here.Integer(clause.Term) < before), clause.Span,
                $"the variant {Excerpt.Quote(clause.Term.Span)} falls and is not negative");
        }

        return exits;
    }

    private Exits Unroll(int bound)
    {
        var exits = new Exits(derivation.State.Unreachable);
        for (int iteration = 0; iteration <= bound && derivation.State.IsReachable; iteration++)
        {
            RequireInvariants("holds");
            Exits next = Iterate();
            exits = derivation.Statements.Merge(Snapshot.Join(derivation.Script, next.Normal, exits.Normal), exits, next);
        }

        return exits;
    }

    /// <summary>Derives <c>if (g) S</c> once. It returns the ways out of the loop, and leaves the state at the next iteration.</summary>
    private Exits Iterate()
    {
        Exits? first = loop.TestsFirst ? null : derivation.Statements.Derive(loop.Body);
        derivation.State = first?.Normal ?? derivation.State;
        (Snapshot taken, Snapshot failed) = derivation.Statements.Test(loop.Guard);
        Exits body = first ?? derivation.Statements.From(taken, loop.Body);
        derivation.State = first is null ? body.Normal : taken;
        return body with { Normal = failed };
    }

    private IEnumerable<Clause> Invariants() => clauses.Where(clause => clause.Keyword == "loop invariant");

    private Watch WatchOf(Func<Meaning, Smt> holds) => new(Moment.Statement, loop, holds);

    private void RequireInvariants(string when)
    {
        foreach (Clause clause in Invariants())
        {
            derivation.Require(
                Here.Holds(clause.Term), clause.Span, $"the invariant {Excerpt.Quote(clause.Term.Span)} {when}",
                WatchOf(here => here.Holds(clause.Term)));
        }
    }

    private static Func<Meaning, Smt> IsUnchanged(Variable variable) => here =>
        (here.Here.Variables[variable], here.StateAt("LoopEntry")!.Variables[variable]) switch
        {
            (Address now, Address before) => now.Compare("==", before),
            var (now, before) => now.Witness.Is(before.Witness),
        };

    /// <summary>
    /// The cells that may differ from the loop's entry: those of <c>loop assigns</c>, or else those that the function may assign.
    /// </summary>
    private Func<Meaning, Footprint>? Frame()
    {
        Activation activation = derivation.Activation;
        if (Assigns.Length > 0)
        {
            return here => Triples.Union(here.Theory, Locations.Listed(here, Assigns).Regions);
        }

        Meaning before = Triples.Before(derivation.Theory, activation.Passed[activation.Function.Body!], activation.Arguments);
        return Triples.Frame(derivation.Code.Specification.ContractOf(activation.Function), before) is { } assigned
            ? _ => lane => assigned(lane) | !Objects.Outlives(Heap.Anywhere.Block, activation.Depth)
            : null;
    }

    /// <summary>
    /// A frame may depend on the memory that it describes. So it is read in a memory that has changed wherever the code can change
    /// it, and the real memory is one that satisfies the frame by being left as it is.
    /// </summary>
    private void HavocMemory(Footprint inferred, Func<Meaning, Footprint>? frame)
    {
        Snapshot start = derivation.State;
        derivation.State = start with { Heap = derivation.Storage.Havoc(start.Heap, inferred) };
        if (frame is not null)
        {
            List<Region> guessed = Locations.Listed(Here, Assigns).Regions;
            derivation.State = start with { Heap = Storage.Blend(start.Heap, derivation.State.Heap, frame(Here)) };
            derivation.Assume(Smt.All(guessed.Zip(Locations.Listed(Here, Assigns).Regions, (one, other) =>
                one.First.Compare("==", other.First)
                    & Smt.All(one.Ranges.Zip(other.Ranges, (mine, theirs) => mine.Count.Is(theirs.Count))))));
        }
    }

    private void RequireFrame(Func<Meaning, Footprint> frame)
    {
        (Footprint listed, int depth) = (frame(Here), derivation.Activation.DepthOf(loop));
        Smt holds = Storage.Agree(
            derivation.Activation.Passed[loop].Heap, derivation.State.Heap, derivation.Storage.Written,
            lane => listed(lane) | !Objects.Outlives(Heap.Anywhere.Block, depth));
        derivation.Check(
            holds, Assigns is [var first, ..] ? first.Span : loop.Guard.Span,
            $"the loop writes only what {(Assigns.Length > 0 ? "`loop assigns`" : "the function's `assigns`")} lists");
    }
}
