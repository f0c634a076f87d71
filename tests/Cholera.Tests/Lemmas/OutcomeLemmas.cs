using Cholera.Testing;
using FsCheck.Fluent;
using Xunit.Abstractions;

namespace Cholera.Tests.Lemmas;

/// <summary>How many outcomes an expression has, and how the semantics' sets of them compare.</summary>
public class OutcomeLemmas(ITestOutputHelper output) : LemmaSuite(output)
{
    private const Features Plain = Features.SideEffects | Features.SequencePoints;
    private const Features Calling = Features.SideEffects | Features.Calls;

    [Fact]
    public void PureExpressionsChangeNothing() => Holds(Fragments.Expressions(Pure, 7), expression =>
    {
        Report[] reports = [.. Four.Select(expression.Check)];
        Outcome[] outcomes = [.. reports.SelectMany(report => report.Outcomes)];
        bool holds = outcomes.All(outcome => outcome is { Changed: [], Stdout: "" } && outcome.Value == outcomes[0].Value)
            && reports.All(report => report.Outcomes.Count == (reports[0].Verdict == Verdict.Undefined ? 0 : 1))
            && Paths.Sample(expression, Semantics.Norrish).All(state => state is { Pending: [], Updates: [] });
        return new Trial(holds) { IsTrivial = outcomes.Length == 0, Label = $"{reports[0].Verdict}" };
    }, least: 0.7);

    [Fact]
    public void DeterministicOrUndefined() => Holds(Fragments.Expressions(Operators, 7), Determinism, count: 500, least: 0.4);

    [Fact]
    public void UndefinedInEveryOrderOrInNone() => Holds(Fragments.Expressions(Operators, 9), expression =>
    {
        Report report = expression.Check();
        bool isUndefined = report.Verdict == Verdict.Undefined;
        return new Trial(!isUndefined || report.Outcomes.Count == 0)
        {
            IsTrivial = !isUndefined,
            Label = isUndefined ? report.Undefined[0].Kind : "defined",
        };
    }, count: 500, least: 0.15);

    [Fact]
    public void OutcomesNest() => Holds(Fragments.Expressions(Calling | Features.SequencePoints | Features.InitialiserLists, 6), Nesting,
        count: 300, least: 0.1);

    [Fact]
    public void OutcomesOfProgramsNest() => Holds(OrderedPrograms, Nesting, count: 100, least: 0.1);

    [Fact]
    public void UpdatesAreAtomicToCalls() => Holds(
        Fragments.Places(Features.Aliasing, 0).Zip(Gen.Elements("++", " += 2", " *= 3").ToArbitrary())
            .Zip(Gen.Elements("get", "bump", "triple").ToArbitrary()),
        sample => Atomicity(Fragment.Of($"({sample.Item1.Item1}{sample.Item1.Item2}) * 10 + {sample.Item2}()"), Semantics.C17),
        count: 50);

    [Fact]
    public void InitialisersTakeEitherOrder() => Holds(
        Fragments.Expressions(Calling | Features.SequencePoints, 2).Zip(Fragments.Expressions(Calling | Features.SequencePoints, 2)),
        pair =>
        {
            (Fragment first, Fragment second) = pair;
            Fragment list = Fragment.Of($"(int[]){{{first}, {second}}}[1]");
            Fragment[] orders = [Fragment.Of($"{first}; {second}"), Fragment.Of($"({{ int kept = {second}; {first}; kept; }})")];
            IReadOnlySet<string>[] found = [.. Interleaving.Select(list.Behaviours)];
            bool holds = Interleaving.Zip(found).All(claim =>
                orders.SelectMany(order => order.Behaviours(claim.First)).ToHashSet() is var both
                && (IsUndefined(both) ? IsUndefined(claim.Second) : both.SetEquals(claim.Second)));
            return new Trial(holds) { IsTrivial = found[0].Count == 1, Label = Classify(found[0]), Subject = list };
        },
        count: 100,
        least: 0.1);

    [Fact]
    public void ObjectsDieWithTheirBlock() => Holds(
        Fragments.Of(Sort.Statement, Scope.Break | Scope.Continue | Scope.Label, Features.All, 3),
        body =>
        {
            Fragment code = Fragment.Of($"int *kept; do {{ int mortal = 1; kept = &mortal; {body} }} while (0); out0: *kept");
            bool isInterrupted = !body.Tree.IsWithin(Scope.None);
            return new Trial(Four.All(semantics => code.Check(semantics).Outcomes.Count == 0))
            {
                IsTrivial = !isInterrupted,
                Label = isInterrupted ? "an interrupt may leave the block" : "it ends normally",
                Subject = code,
            };
        },
        count: 50);

    [Fact]
    public void UpdatesAreAtomicUnderNorrish() => IsFalse(
        Fragments.Places(Features.None),
        place => Atomicity(Fragment.Of($"{place}++ + triple()"), Semantics.Norrish),
        Fragment.Of($"x"));

    [Fact]
    public void UndefinedUnderIsoIsSoUnderNorrish() => IsFalse(
        Fragments.Expressions(Plain | Features.Calls),
        expression => !IsUndefined(expression.Behaviours()) || IsUndefined(expression.Behaviours(Semantics.Norrish)),
        Fragment.Of($"x += (x++, 2)"));

    [Fact]
    public void UndefinedUnderNorrishIsSoUnderIso() => IsFalse(
        Fragments.Expressions(Features.SideEffects | Features.Aliasing),
        expression => IsUndefined(expression.Behaviours()) || !IsUndefined(expression.Behaviours(Semantics.Norrish)),
        Fragment.Of($"a[a[0]] = 1"));

    [Fact]
    public void DeterministicWithCalls() => IsFalse(Fragments.Expressions(Calling), Determinism, Fragment.Of($"x + bump()"));

    [Fact]
    public void DeterministicWithInitialiserLists() => IsFalse(
        Fragments.Expressions(Features.SideEffects | Features.InitialiserLists), Determinism, Fragment.Of($"(int[]){{x++, x}}[1]"));

    [Fact]
    public void DeterministicWithStatementExpressions() => IsFalse(
        Fragments.Expressions(Features.SideEffects | Features.StatementExpressions), Determinism, Fragment.Of($"x + ({{ x++; 0; }})"));

    [Fact]
    public void WholeOperandsGiveEveryOutcome() => IsFalse(
        Fragments.Expressions(Calling),
        expression => expression.Behaviours() is var iso && (IsUndefined(iso) || iso.SetEquals(expression.Behaviours(Semantics.Asm))),
        Fragment.Of($"say(1) + say(2) + say(3)"));

    private static Trial Determinism(Fragment expression)
    {
        IReadOnlySet<string>[] behaviours = [.. Interleaving.Select(expression.Behaviours)];
        bool writes = expression.Features.HasFlag(Features.SideEffects);
        return new Trial(behaviours.All(set => set.Count == 1))
        {
            IsTrivial = !writes || behaviours.All(IsUndefined),
            Label = writes ? $"c17: {Classify(behaviours[0])}; norrish: {Classify(behaviours[1])}" : "pure",
        };
    }

    private static Trial Nesting(Fragment code)
    {
        IReadOnlySet<string>[] sets = [.. Four.Select(code.Behaviours)];
        if (sets.Any(IsUndefined))
        {
            return new Trial(true) { IsTrivial = true, Label = "undefined" };
        }

        var (iso, norrish, algebra, montages) = (sets[0], sets[1], sets[2], sets[3]);
        return new Trial(montages.Count > 0 && montages.IsSubsetOf(algebra) && algebra.IsSubsetOf(iso) && algebra.IsSubsetOf(norrish))
        {
            IsTrivial = sets.All(set => set.Count == 1),
            Label = sets.All(set => set.Count == montages.Count) ? $"{Classify(montages)} under all" : "some inclusion is strict",
        };
    }

    private static Trial Atomicity(Fragment expression, Semantics semantics)
    {
        IReadOnlySet<string> whole = expression.Behaviours(Semantics.Asm);
        return new Trial(whole.SetEquals(expression.Behaviours(semantics)))
        {
            IsTrivial = whole.Count == 1,
            Label = Classify(whole),
            Subject = expression,
        };
    }
}
