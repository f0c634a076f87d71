using Cholera.Machine;
using Cholera.Reduction;
using Cholera.Testing;
using Cholera.Typing;
using FsCheck;
using FsCheck.Fluent;
using Xunit.Abstractions;

namespace Cholera.Tests.Lemmas;

/// <summary>What is true of each state and each step.</summary>
public class StepLemmas(ITestOutputHelper output) : LemmaSuite(output)
{
    private static readonly Func<Fragment, Fragment, Fragment>[] StrictContexts =
    [
        (hole, other) => Fragment.Of($"{hole} * 0 + {other}"),
        (hole, other) => Fragment.Of($"{hole}, {other}"),
        (hole, other) => Fragment.Of($"{other} || 1 ? {hole} : 0"),
        (hole, other) => Fragment.Of($"{hole} && {other}"),
        (hole, other) => Fragment.Of($"pair({other}, {hole})"),
        (hole, other) => Fragment.Of($"int f(void) {{ return {hole}; }} int g(void) {{ f(); return 0; }} g() + {other}"),
        (hole, other) => Fragment.Of($"while ({hole}) break; {other}"),
        (hole, other) => Fragment.Of($"switch (0) {{ default: {hole}; }} {other}"),
    ];

    private static Arbitrary<Fragment> Assigning => Fragments.Expressions(Features.All, 8)
        .Filter(expression => expression.Text.Contains(" = ") && expression.Features.HasFlag(Features.SequencePoints));

    [Fact]
    public void Progress() => Holds(Fragments.Programs(Features.All), program =>
    {
        Execution[] states = [.. Four.SelectMany(semantics => Paths.Sample(program, semantics))];
        return new Trial(states.All(state => state.Result is { } end
            ? state.Successors().Count == 0 && end.Outcomes.Count + end.Undefined.Count == 1
            : state.Successors().Count > 0))
        {
            IsTrivial = !states.Any(state => state.Successors().Count > 1),
            Label = states.Any(state => state.Result?.Undefined.Count > 0) ? "reaches undefined behaviour" : "ends",
        };
    }, count: 100, least: 0.6);

    [Fact]
    public void Preservation() => Holds(Fragments.Programs(Features.All), program =>
    {
        Execution[] states = [.. Four.SelectMany(semantics => Paths.Sample(program, semantics))];
        bool converts = program.Features.HasFlag(Features.Conversions);
        return new Trial(states.All(state => TermTyping.IsWellTyped(state.State)))
        {
            IsTrivial = !converts,
            Label = converts ? "several arithmetic types" : "only int",
        };
    }, count: 150, least: 0.5);

    [Fact]
    public void UndefinedIsAbsorbing() => Holds(
        Fragments.Expressions(Operators, 9).Zip(Fragments.Expressions(Features.Aliasing, 2))
            .Zip(Gen.Elements(StrictContexts).ToArbitrary()),
        sample =>
        {
            ((Fragment hole, Fragment other), Func<Fragment, Fragment, Fragment> context) = sample;
            Fragment whole = context(hole, other);
            (Report Part, Report Whole)[] doomed =
            [
                .. from semantics in Four
                   let part = hole.Check(semantics)
                   where part.Verdict == Verdict.Undefined
                   select (part, whole.Check(semantics)),
            ];
            bool spreads = doomed.All(pair =>
                pair.Whole.Verdict == Verdict.Undefined && (pair.Part.Outcomes.Count > 0 || pair.Whole.Outcomes.Count == 0));
            return new Trial(spreads)
            {
                IsTrivial = doomed.Length == 0,
                Label = doomed is [var first, ..] ? first.Part.Undefined[0].Kind : "defined",
                Subject = whole,
            };
        },
        least: 0.12);

    [Fact]
    public void NoSideEffectOutlivesItsSequencePoint() => Holds(Assigning, expression =>
    {
        var points = (
            from semantics in Interleaving
            from state in Paths.Sample(expression, semantics)
            from step in state.Successors()
            where state.State.Control is Control.Evaluate
            let operand = OperandBefore(step.Redex, state.State)
            where operand is not null
            let bag = ((Control.Evaluate)state.State.Control).Effects.Bag
            select (step.Redex, operand, IsClear: !bag.Any(effect => semantics == Semantics.Norrish || operand.Contains(effect.Origin)))
            ).ToArray();
        string? busy = points.Where(point => point.Redex.Origin is not null && Walks.Nodes(point.operand).Any(node => node is Expr.Assign))
            .Select(point => point.Redex.Rule.Name).FirstOrDefault();
        return new Trial(points.All(point => point.IsClear)) { IsTrivial = busy is null, Label = busy ?? "no assignment before a point" };
    }, count: 300, least: 0.2);

    [Fact]
    public void DisjointStepsCommute() =>
        Holds(Fragments.Expressions(Features.All, 6), expression => Commute(expression, exceptsPoints: true), count: 150, least: 0.5);

    [Fact]
    public void NorrishSequencePointsCommute() => IsFalse(
        Fragments.Expressions(Features.SideEffects | Features.SequencePoints),
        expression => Commute(expression, exceptsPoints: false),
        Fragment.Of($"x + (0, 0)"));

    /// <summary>The operand whose sequence point a step passes, by Annex C, since the engine's own list is on trial.</summary>
    private static Expr? OperandBefore(Redex redex, State state) => redex.Rule switch
    {
        Rule.Comma or Rule.Logical or Rule.Conditional => redex.Origin!.Operands[0],
        Rule.CallPoint or Rule.Initialiser => redex.Origin,
        _ => redex.Origin is null ? state.Control.At!.FullExpression : null,
    };

    private static Trial Commute(Fragment expression, bool exceptsPoints)
    {
        (bool Commutes, bool Touch)[] pairs =
        [
            .. from semantics in Interleaving
               from state in Paths.Sample(expression, semantics).Distinct()
               let choices = state.Successors().Select(step => step.Redex).Where(redex => redex.Rule != Rule.Choose
                   && !(exceptsPoints && semantics == Semantics.Norrish && redex.Rule.IsSequencePoint)).ToArray()
               where choices.Length > 1
               let steps = choices.Select(redex => Take(state, redex)!).ToArray()
               from one in steps.Index()
               from other in steps[..one.Index]
               where !one.Item.Footprint.ConflictsWith(other.Footprint)
               select (Meet(one.Item, other), !one.Item.Footprint.IsEmpty && !other.Footprint.IsEmpty),
        ];
        bool touch = pairs.Any(pair => pair.Touch);
        return new Trial(pairs.All(pair => pair.Commutes))
        {
            IsTrivial = !touch,
            Label = touch ? "both steps touch memory" : pairs.Length > 0 ? "one step is pure" : "no two steps",
        };
    }

    /// <summary>Each step can follow the other, and both orders come to one state, or both to 𝒰.</summary>
    private static bool Meet(Step one, Step other) =>
        (After(one, other), After(other, one)) is ({ } left, { } right)
        && (left.Equals(right) || (left.State.Control is Control.Stuck && right.State.Control is Control.Stuck));

    private static Execution? After(Step first, Step second) =>
        first.Next.State.Control is Control.Stuck ? first.Next : Take(first.Next, second.Redex)?.Next;

    /// <summary>The step of that rule at that node, if there is one. A body belongs to its call's step, and runs in one order.</summary>
    private static Step? Take(Execution state, Redex like)
    {
        if (state.Successors().FirstOrDefault(step => (step.Redex.Rule, step.Redex.Origin) == (like.Rule, like.Origin)) is not { } found)
        {
            return null;
        }

        Footprint footprint = new Footprint().Restart(state.State.Memory.Ledger.Clock);
        Execution next = state.Fire(found.Redex, footprint);
        while (next.State.Frame.Depth > state.State.Frame.Depth && next.Successors() is [var inner, ..])
        {
            next = next.Fire(inner.Redex, footprint);
        }

        return new Step(like, footprint, next);
    }

    private sealed record Step(Redex Redex, Footprint Footprint, Execution Next);
}
