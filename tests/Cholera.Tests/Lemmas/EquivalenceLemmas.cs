using System.Runtime.CompilerServices;
using Cholera.Testing;
using FsCheck;
using FsCheck.Fluent;
using Xunit.Abstractions;

namespace Cholera.Tests.Lemmas;

/// <summary>Forms that mean the same.</summary>
public class EquivalenceLemmas(ITestOutputHelper output) : LemmaSuite(output)
{
    private const Features WithoutBodies = Operators | Features.InitialiserLists;

    private static readonly Func<Fragment, Fragment, Fragment>[] Forms =
    [
        (hole, _) => hole,
        (hole, other) => Fragment.Of($"{hole} - {other}"),
        (hole, other) => Fragment.Of($"{other}, {hole}"),
        (hole, other) => Fragment.Of($"x = {hole} + {other}"),
        (hole, other) => Fragment.Of($"pair({other}, {hole})"),
        (hole, other) => Fragment.Of($"{hole} ? {other} : x"),
    ];

    private static readonly Arbitrary<string> CompoundOperators =
        Arb.From(Gen.Elements("+", "-", "*", "/", "%", "<<", ">>", "&", "^", "|"), symbol => symbol == "+" ? [] : ["+"]);

    /// <summary>A form with a hole, and its other operand.</summary>
    private static Arbitrary<(Func<Fragment, Fragment, Fragment> Form, Fragment Other)> Contexts =>
        Arb.From(Gen.Elements(Forms), form => form == Forms[0] ? [] : [Forms[0]]).Zip(Fragments.Expressions(Features.All, 2));

    private static Arbitrary<Fragment> Guards => Fragments.Expressions(Features.All, 2);

    [Fact]
    public void PrefixIncrementIsAddingOne() =>
        InEveryContext(Fragments.Places(Features.All), place => (Fragment.Of($"++{place}"), Fragment.Of($"{place} += 1")));

    [Fact]
    public void SubscriptIsIndirection() => InEveryContext(
        Fragments.Pointers(Features.All, 2).Zip(Fragments.Expressions(Features.All, 2)),
        pair => (Fragment.Of($"{pair.Item1}[{pair.Item2} & 1]"), Fragment.Of($"*({pair.Item1} + ({pair.Item2} & 1))")));

    [Fact]
    public void ArrowIsIndirection() => InEveryContext(
        Fragments.Of(Sort.RecordPointer, Scope.None, Features.All, 3).Zip(Gen.Elements("f", "g++", "bits += 3").ToArbitrary()),
        pair => (Fragment.Of($"{pair.Item1}->{pair.Item2}"), Fragment.Of($"(*{pair.Item1}).{pair.Item2}")));

    [Fact]
    public void CompoundAssignmentExpands() =>
        Holds(Updates(Operators & ~Features.SideEffects, Operators), sample => Expands(sample, Semantics.C17), count: 400, least: 0.5);

    [Fact]
    public void CompoundAssignmentExpandsUnderNorrish() => IsFalse(
        Updates(Features.None, Features.SideEffects | Features.SequencePoints),
        sample => Expands(sample, Semantics.Norrish),
        ((Fragment.Of($"x"), "+"), Fragment.Of($"x++, 2")));

    [Fact]
    public void CompoundAssignmentExpandsWithCalls() => IsFalse(
        Updates(Features.None, Features.SideEffects | Features.Calls),
        sample => Expands(sample, Semantics.C17),
        ((Fragment.Of($"x"), "+"), Fragment.Of($"bump()")));

    [Fact]
    public void CompoundAssignmentExpandsForAnyPlace() => IsFalse(
        Updates(Features.SideEffects | Features.Aliasing, Features.None),
        sample => Expands(sample, Semantics.C17),
        ((Fragment.Of($"a[x++]"), "+"), Fragment.Of($"1")));

    [Fact]
    public void PostfixIncrementYieldsTheOldValue() => Holds(Fragments.Places(Pure), place =>
        Equivalent(Fragment.Of($"(long){place}++"), Fragment.Of($"({{ long old = {place}; {place} += 1; old; }})"), Four), count: 50);

    [Fact]
    public void AssignmentYieldsWhatItStores() => Holds(
        Fragments.Places(Pure, 0).Zip(Fragments.Expressions(Pure, 3)),
        pair => Equivalent(
            Fragment.Of($"{pair.Item1} = {pair.Item2}"),
            Fragment.Of($"{{ long value = {pair.Item2}; {pair.Item1} = value; }} {pair.Item1}"),
            Four),
        count: 150);

    [Fact]
    public void SequencePointsAreStatements() => Holds(
        Fragments.Expressions(Features.All, 3).Zip(Fragments.Expressions(WithoutBodies, 3)).Zip(Gen.Choose(0, 3).ToArbitrary()),
        sample =>
        {
            ((Fragment left, Fragment right), int form) = sample;
            (Fragment expression, Fragment statements) = form switch
            {
                0 => (Fragment.Of($"{left}, {right}"), Fragment.Of($"{left}; result = {right};")),
                1 => (Fragment.Of($"{left} && {right}"), Fragment.Of($"if ({left}) result = {right} != 0;")),
                2 => (Fragment.Of($"{left} || {right}"), Fragment.Of($"if ({left}) result = 1; else result = {right} != 0;")),
                _ => (Fragment.Of($"{left} ? 0L + {right} : x"), Fragment.Of($"if ({left}) result = {right}; else result = x;")),
            };
            return Equivalent(
                Fragment.Of($"long result = 0; result = {expression}; result"), Fragment.Of($"long result = 0; {statements} result"), Four);
        },
        count: 150,
        least: 0.6);

    [Fact]
    public void LoopsUnroll() => Holds(Guards.Zip(Fragments.Statements(Features.All, 5)), Unrolls, count: 100, least: 0.6);

    [Fact]
    public void LoopsWithInterruptsUnroll() => IsFalse(
        Fragments.Expressions(Features.None, 1).Zip(Fragments.LoopBodies(Features.Interrupts, 3)),
        Unrolls,
        (Fragment.Of($"1"), Fragment.Of($"continue;")));

    [Fact]
    public void DoAndForAreWhile() => Holds(
        Guards.Zip(Fragments.Statements(Features.All, 4)).Zip(Gen.Elements(true, false).ToArbitrary()),
        sample =>
        {
            ((Fragment guard, Fragment body), bool isDo) = sample;
            return isDo
                ? Equivalent(
                    Fragment.Of($"do {body} while (n++ < 2 && {guard});"), Fragment.Of($"{body} while (n++ < 2 && {guard}) {body}"), Four)
                : Equivalent(
                    Fragment.Of($"for (; n < 3 && {guard}; n++) {{ {body} if (x & 1) continue; y++; }}"),
                    Fragment.Of($"while (n < 3 && {guard}) {{ {body} if (!(x & 1)) y++; n++; }}"),
                    Four);
        },
        count: 60,
        least: 0.6);

    private static Arbitrary<((Fragment Place, string Symbol), Fragment Source)> Updates(Features place, Features source) =>
        Fragments.Places(place).Zip(CompoundOperators).Zip(Fragments.Expressions(source, 3));

    private static Trial Expands(((Fragment Place, string Symbol), Fragment Source) sample, Semantics semantics)
    {
        ((Fragment place, string symbol), Fragment source) = sample;
        return Equivalent(Fragment.Of($"{place} {symbol}= {source}"), Fragment.Of($"{place} = {place} {symbol} {source}"), semantics);
    }

    /// <summary>The <c>do</c> around both gives the unrolled copy's <c>break</c> and <c>continue</c> somewhere to go.</summary>
    private static Trial Unrolls((Fragment Guard, Fragment Body) sample)
    {
        Fragment guard = Fragment.Of($"n++ < 3 && {sample.Guard}");
        Fragment loop = Fragment.Of($"while ({guard}) {sample.Body}");
        Trial trial = Equivalent(
            Fragment.Of($"do {loop} while (0);"), Fragment.Of($"do if ({guard}) {{ {sample.Body} {loop} }} while (0);"), Four);
        bool isEntered = guard.Check().Outcomes.Any(outcome => outcome.Value != "0");
        return new Trial(trial.Holds)
        {
            IsTrivial = trial.IsTrivial || !isEntered,
            Label = isEntered ? trial.Label : "not entered",
            Subject = loop,
        };
    }

    private void InEveryContext<T>(Arbitrary<T> cases, Func<T, (Fragment, Fragment)> forms, [CallerMemberName] string name = "") =>
        Holds(cases.Zip(Contexts), sample =>
        {
            (Fragment left, Fragment right) = forms(sample.Item1);
            (Func<Fragment, Fragment, Fragment> form, Fragment other) = sample.Item2;
            return Equivalent(form(left, other), form(right, other), Four);
        }, count: 80, least: 0.5, name);
}
