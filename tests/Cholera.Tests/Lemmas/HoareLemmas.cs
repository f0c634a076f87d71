using Cholera.Testing;
using Cholera.Typing;
using FsCheck;
using FsCheck.Fluent;
using Xunit.Abstractions;
using Exits = System.Collections.Generic.HashSet<(Cholera.Typing.Interrupt Way, Cholera.Tests.Lemmas.Valuation State)>;

namespace Cholera.Tests.Lemmas;

/// <summary>
/// Norrish's derived rules (§3). Random assertions would seldom meet a rule's premises, so each case starts from one state and has
/// the explorer compute the strongest assertions that do. A rule is sound if its conclusion holds of those.
/// </summary>
public class HoareLemmas(ITestOutputHelper output) : LemmaSuite(output)
{
    private const Features Steady = Features.All & ~Features.Interrupts;
    private const Features Simple = Features.SideEffects | Features.Interrupts;

    [Fact]
    public void SequenceRule() => Holds(Cases(Fragments.Statements(Steady, 4), Fragments.LoopBodies(Features.All, 4)), Sequence, 100, 0.6);

    [Fact]
    public void SequenceRuleWithInterrupts() =>
        IsFalse(Cases(Fragments.LoopBodies(Simple, 2), Fragments.LoopBodies(Simple, 2)), Sequence, Known($"break;", $"x++;"));

    [Fact]
    public void WhileRule() => Holds(Loops(Features.All, Features.All), sample =>
    {
        Fragment once = Fragment.Of($"if ({sample.Guard}) {sample.Second} else ;");
        HashSet<Valuation> invariant = sample.Start.Closure(state => sample.Execute(once, state).Select(exit => exit.State));
        Exits exits = sample.Execute(sample.Loop);
        return sample.Judge(sample.Loop, exits, exits.All(exit => invariant.Contains(exit.State)));
    }, 80, 0.5);

    [Fact]
    public void WasRule() => Holds(Loops(Features.All, Steady), Was, 80, 0.5);

    [Fact]
    public void WasRuleWithInterrupts() => IsFalse(Loops(Features.None, Simple), Was, Known($"1", $"break;"));

    [Fact]
    public void PureGuardRule() => Holds(Loops(Pure, Steady), PureGuard, 80, 0.5);

    [Fact]
    public void PureGuardRuleForAnyGuard() => IsFalse(Loops(Features.SideEffects, Features.None), PureGuard, Known($"y++", $";"));

    [Fact]
    public void PureGuardRuleWithInterrupts() => IsFalse(Loops(Features.None, Simple), PureGuard, Known($"1", $"break;"));

    [Fact]
    public void FigureOneExitCondition() => Holds(Loops(Pure, Steady).Zip(Fragments.Expressions(Pure, 2)), pair =>
    {
        (Case sample, Fragment exitCondition) = pair;
        Fragment guard = Fragment.Of($"n < 3 && {sample.First}");
        Fragment loop = Fragment.Of($"while ({guard}) {{ if ({exitCondition} & n) break; n++; {sample.Second} }}");
        Fragment condition = Fragment.Of($"{guard} && ({exitCondition} & n) || !{guard}");
        Exits exits = sample.Execute(loop);
        return new Trial(exits.All(exit => sample.IsTrue(condition, exit.State)))
        {
            IsTrivial = exits.All(exit => exit.State.Equals(sample.Start)),
            Label = exits.Count == 0 ? "undefined" : exits.Any(exit => sample.IsTrue(guard, exit.State)) ? "by break" : "by the guard",
            Subject = sample.Start.Starts(loop),
        };
    }, 100, 0.4);

    [Fact]
    public void FourPostconditionsOfSequence() => Holds(
        Cases(Fragments.LoopBodies(Features.All, 3), Fragments.LoopBodies(Features.All, 3)),
        sample => Compose(sample, sample.Agree),
        100,
        0.5);

    [Fact]
    public void SequenceRuleIsExactUnderMontages() => IsFalse(
        Fragments.Expressions(Features.SideEffects | Features.Calls, 3),
        expression => Compose(
            Known($"{expression};", $"{expression};") with { Semantics = Semantics.Montages },
            (exits, expected) => exits.SetEquals(expected)),
        Fragment.Of($"bump() + triple()"));

    [Fact]
    public void FourPostconditionsOfInterrupts() => Holds(
        Cases(Fragments.Expressions(Features.All, 3), Fragments.Statements(Steady, 2))
            .Zip(Gen.Elements(Interrupt.Break, Interrupt.Continue, Interrupt.Return).ToArbitrary()),
        pair =>
        {
            (Case sample, Interrupt way) = pair;
            string interrupt = way == Interrupt.Return ? "return 0" : way == Interrupt.Break ? "break" : "continue";
            Fragment choice = Fragment.Of($"if ({sample.First}) {{ {interrupt}; x = 9; }} else {sample.Second}");
            Exits exits = sample.Execute(choice);
            return sample.Judge(choice, exits, sample.Agree(exits, [
                .. sample.Start.Evaluate(sample.First, true, sample.Semantics).Select(state => (way, state)),
                .. sample.Start.Evaluate(sample.First, false, sample.Semantics).SelectMany(state => sample.Execute(sample.Second, state)),
            ]));
        },
        100,
        0.4);

    [Fact]
    public void FourPostconditionsOfWhile() => Holds(Loops(Features.All, Features.All), sample =>
    {
        Exits expected = [];
        sample.Start.Closure(head =>
        {
            Exits bodies =
                [.. head.Evaluate(sample.Guard, true, sample.Semantics).SelectMany(state => sample.Execute(sample.Second, state))];
            expected.UnionWith(head.Evaluate(sample.Guard, false, sample.Semantics).Select(state => (Interrupt.None, state)));
            expected.UnionWith(bodies.Where(exit => exit.Way == Interrupt.Break).Select(exit => (Interrupt.None, exit.State)));
            expected.UnionWith(bodies.Where(exit => exit.Way == Interrupt.Return));
            return bodies.Where(exit => exit.Way is Interrupt.None or Interrupt.Continue).Select(exit => exit.State);
        });
        Exits exits = sample.Execute(sample.Loop);
        return sample.Judge(sample.Loop, exits, sample.Agree(exits, expected));
    }, 80, 0.5);

    private static Arbitrary<Case> Cases(Arbitrary<Fragment> first, Arbitrary<Fragment> second) =>
        first.Zip(second).Zip(Valuation.Any.Zip(Gen.Elements(Four.ToArray()).ToArbitrary())).Convert(
            parts => new Case(parts.Item1.Item1, parts.Item1.Item2, parts.Item2.Item1, parts.Item2.Item2),
            sample => ((sample.First, sample.Second), (sample.Start, sample.Semantics)));

    private static Arbitrary<Case> Loops(Features guard, Features body) =>
        Cases(Fragments.Expressions(guard, 2), Fragments.LoopBodies(body, 5));

    private static Case Known(FormattableString first, FormattableString second) =>
        new(Fragment.Of(first), Fragment.Of(second), Valuation.Initial, Semantics.C17);

    private static Trial Sequence(Case sample)
    {
        HashSet<Valuation> post =
            [.. sample.Execute(sample.First).SelectMany(middle => sample.Execute(sample.Second, middle.State)).Select(exit => exit.State)];
        Fragment both = Fragment.Of($"{sample.First} {sample.Second}");
        Exits exits = sample.Execute(both);
        return sample.Judge(both, exits, exits.All(exit => post.Contains(exit.State)));
    }

    private static Trial Compose(Case sample, Func<Exits, Exits, bool> agree)
    {
        Fragment both = Fragment.Of($"{sample.First} {sample.Second}");
        Exits exits = sample.Execute(both);
        return sample.Judge(both, exits, agree(exits, [
            .. sample.Execute(sample.First)
                .SelectMany(exit => exit.Way == Interrupt.None ? sample.Execute(sample.Second, exit.State) : [exit]),
        ]));
    }

    /// <summary><c>was</c> asks only for some earlier state. This finds it among those at the head of the loop.</summary>
    private static Trial Was(Case sample)
    {
        Fragment negation = Fragment.Of($"!{sample.Guard}");
        HashSet<Valuation> heads = sample.Start.Closure(head => head.Evaluate(sample.Guard, true, sample.Semantics)
            .SelectMany(state => sample.Execute(sample.Second, state)).Select(exit => exit.State));
        HashSet<Valuation> was = [.. heads.SelectMany(head => head.Evaluate(negation, true, sample.Semantics))];
        Exits exits = sample.Execute(sample.Loop);
        return sample.Judge(sample.Loop, exits, exits.All(exit => was.Contains(exit.State)));
    }

    private static Trial PureGuard(Case sample)
    {
        (Fragment guard, Fragment body) = (Fragment.Of($"n < 3 && {sample.First}"), Fragment.Of($"n++; {sample.Second}"));
        HashSet<Valuation> invariant =
            sample.Start.Closure(state => sample.IsTrue(guard, state) ? sample.Execute(body, state).Select(exit => exit.State) : []);
        Fragment loop = Fragment.Of($"while ({guard}) {body}");
        Exits exits = sample.Execute(loop);
        Fragment negation = Fragment.Of($"!{guard}");
        return sample.Judge(loop, exits, exits.All(exit => invariant.Contains(exit.State) && sample.IsTrue(negation, exit.State)));
    }

    /// <summary>Two statements, or a condition and a body.</summary>
    private sealed record Case(Fragment First, Fragment Second, Valuation Start, Semantics Semantics)
    {
        /// <summary>It stops counting once it is false, so that an invariant has few states.</summary>
        public Fragment Guard => Fragment.Of($"n < 3 && (n++, {First})");

        public Fragment Loop => Fragment.Of($"while ({Guard}) {Second}");

        public Exits Execute(Fragment statement, Valuation? from = null) => (from ?? Start).Execute(statement, Semantics);

        public bool IsTrue(Fragment condition, Valuation state) => state.Evaluate(condition, true, Semantics).Count > 0;

        /// <summary>
        /// No assertion can speak of <c>leftfirst</c>, which lasts for a run, so under Montages a rule may allow too much.
        /// </summary>
        public bool Agree(Exits exits, Exits expected) =>
            Semantics == Semantics.Montages ? exits.IsSubsetOf(expected) : exits.SetEquals(expected);

        public Trial Judge(Fragment statement, Exits exits, bool holds) => new(holds)
        {
            IsTrivial = exits.All(exit => exit.Way == Interrupt.None && exit.State.Equals(Start)),
            Label = exits.Count == 0 ? "undefined"
                : $"{string.Join(" or ", exits.Select(exit => exit.Way == Interrupt.None ? "Normal" : $"{exit.Way}").Distinct().Order())}"
                    + (exits.Count > 1 ? ", several states" : ""),
            Subject = Start.Starts(Fragment.Of($"do {statement} while (0);")),
        };
    }
}
