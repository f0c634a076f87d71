using Cholera.Analysis;
using Cholera.Reduction;
using Cholera.Testing;
using Cholera.Typing;
using FsCheck.Fluent;
using Xunit.Abstractions;

namespace Cholera.Tests.Lemmas;

/// <summary>What <c>analyze</c> says is so.</summary>
public class AnalysisLemmas(ITestOutputHelper output) : LemmaSuite(output)
{
    private const Scope Anywhere = Scope.Break | Scope.Continue | Scope.Return | Scope.Label;

    [Fact]
    public void AnalysedPurityIsSound() => Holds(Fragments.Expressions(Features.All, 3), expression =>
    {
        Runtime.Executable program = Execution.Start(expression.Source)[0].Subject.Program!;
        Impurity impurity = PurityOf(program.Program).Of(program.Snippet!.Last!.FullExpression!);
        bool isPure = impurity != Impurity.SideEffects;
        return new Trial(!isPure || expression.Check().Outcomes is [] or [{ Changed: [], Stdout: "" }])
        {
            IsTrivial = !isPure,
            Label = $"impurity: {impurity}",
        };
    });

    [Fact]
    public void AnalysedExitConditionHolds() => Holds(
        Fragments.Expressions(Features.All, 1).Zip(Fragments.Expressions(Features.All, 1))
            .Zip(Fragments.Of(Sort.Statement, Anywhere, Features.All, 6)),
        sample =>
        {
            ((Fragment guard, Fragment test), Fragment body) = sample;
            Fragment code = Fragment.Of($"for (; n < 3 && {guard}; n++) if ({test}) {body} out0:;");
            (string By, int? Facts)[] exits = [.. Interleaving.SelectMany(semantics => Leave(code, semantics))];
            bool isAbnormal = exits.Any(exit => exit is { By: not "guard", Facts: > 0 });
            return new Trial(exits.All(exit => exit.Facts is not null))
            {
                IsTrivial = !isAbnormal,
                Label = exits is [var first, ..] ? $"by {first.By}, {(first.Facts > 0 ? "with facts" : "nothing known")}" : "undefined",
                Subject = code,
            };
        },
        count: 300,
        least: 0.1);

    private static Purity PurityOf(TypedProgram program) => new(program, new Summaries(program));

    /// <summary>How one execution leaves the first loop, if it does, and the most facts among the exits of that kind that hold.</summary>
    private static IEnumerable<(string By, int? Facts)> Leave(Fragment code, Semantics semantics)
    {
        Execution[] path = [.. Paths.Sample(code, semantics, count: 1)];
        TypedProgram program = path[0].Subject.Program!.Program;
        Stmt.Loop loop = Walks.Statements(program.Entry!.Body!).OfType<Stmt.Loop>().First();
        int end = Array.FindIndex(path, state => state.State.Control is Control.Finish finish && finish.Statement == loop);
        if (end < 0)
        {
            yield break;
        }

        Interrupt way = ((Control.Finish)path[end].State.Control).Interrupt;
        string by = way == Interrupt.None ? "guard" : $"{way}".ToLowerInvariant();
        yield return (by, LoopExits.Of(loop, PurityOf(program))
            .Where(exit => exit.By == by && exit.Facts.All(fact => IsSo(fact, path[..(end + 1)], semantics)))
            .Max(exit => (int?)exit.Facts.Count));
    }

    /// <summary>A pure guard is evaluated afresh. For <c>was</c>, the guard's last evaluation must have left this state.</summary>
    private static bool IsSo(Fact fact, Execution[] path, Semantics semantics)
    {
        Valuation now = Valuation.Of(path[^1]);
        if (!fact.Was)
        {
            return now.Evaluate(Fragment.Of($"{fact.Guard.Span.Text}"), fact.Holds, semantics).Count > 0;
        }

        Execution? tested = path.LastOrDefault(state => ResultIn(state)?.Origin == fact.Guard);
        return tested is not null && ResultIn(tested)!.Value.IsNull != fact.Holds && Valuation.Of(tested).Equals(now);

        static Term.Done? ResultIn(Execution state) => (state.State.Control as Control.Evaluate)?.Term as Term.Done;
    }
}
