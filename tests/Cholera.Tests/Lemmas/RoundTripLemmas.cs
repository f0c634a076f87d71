using Cholera.Diagnostics;
using Cholera.Reduction;
using Cholera.Testing;
using Cholera.Typing;
using Cholera.Witnesses;
using FsCheck.Fluent;
using Xunit.Abstractions;

namespace Cholera.Tests.Lemmas;

/// <summary>What Cholera writes, it can read back.</summary>
public class RoundTripLemmas(ITestOutputHelper output) : LemmaSuite(output)
{
    [Fact]
    public void PrintedTermsParseBack() => Holds(Fragments.Expressions(Features.All & ~Features.StatementExpressions, 8), expression =>
    {
        Execution fresh = Fresh(expression);
        Expr tree = fresh.State.Control.At!.FullExpression!;
        return new Trial(Shape(tree) == Shape(Fresh(Fragment.Of($"{fresh.Term}")).State.Control.At!.FullExpression!))
        {
            IsTrivial = Walks.Nodes(tree).Count() < 6,
            Label = fresh.Term == expression.Text ? "printed as written" : "printed otherwise",
        };
    }, count: 300, least: 0.7);

    [Fact]
    public void BracketsChangeNothing() => Holds(Fragments.Programs(Features.All), program =>
    {
        string bracketed = program.Tree.Print(bracketsAll: true);
        int added = bracketed.Count('(') - program.Text.Count('(');
        return new Trial(Shape(program) == Shape(Fragment.Of($"{bracketed}")))
        {
            IsTrivial = added < 5,
            Label = added < 5 ? "under 5 pairs added" : added < 20 ? "5 to 19 pairs added" : "20 or more pairs added",
        };
    }, least: 0.7);

    [Fact]
    public void WitnessesReplay() => Holds(
        OrderedPrograms.Zip(Gen.Elements(Four.ToArray()).Zip(Gen.Elements(false, true)).ToArbitrary()),
        sample => DeepStack.Run(() =>
        {
            (Fragment program, (Semantics semantics, bool isExhaustive)) = sample;

            // A few programs have a vast number of orders. What a search finds before its limit must replay all the same.
            var options = new CheckOptions { Semantics = semantics, Exhaustive = isExhaustive, Jobs = 1, MaxStates = 5000 };
            var recording = new Recording(program.Source, options);
            Report report = Checker.Check(recording.Subject);
            bool reaches = report.Outcomes.Take(24).All(outcome =>
                    Replay(recording.Of(outcome.Route!, WitnessEnd.Of(outcome)), program).Outcomes is [var reached]
                    && Fragment.Describe(reached) == Fragment.Describe(outcome))
                && report.Undefined.All(finding =>
                    Replay(recording.Of(finding.Route!, WitnessEnd.Of(finding)), program).Undefined is [var reached]
                    && (reached.Kind, $"{reached.Location}") == (finding.Kind, $"{finding.Location}"));
            return new Trial(reaches)
            {
                IsTrivial = report.Verdict is Verdict.Defined or Verdict.Unknown,
                Subject = program,
                Label = $"{report.Verdict}, {(isExhaustive ? "reference engine" : "default engine")}",
            };
        }),
        count: 300,
        least: 0.12);

    /// <summary>Through the bytes of its file, and on a new translation of the program.</summary>
    private static Report Replay(Witness witness, Fragment program)
    {
        Witness stored = WitnessFormat.Read(new MemoryStream(WitnessFormat.Write(witness)), "witness.json");
        return new Replay(stored, program.Source, stored.Options).Run(Stream.Null, Stream.Null);
    }

    /// <summary>The state in which the fragment's last expression is about to take its first step.</summary>
    private static Execution Fresh(Fragment expression) => Paths.Sample(expression, Semantics.C17, count: 1).First(state =>
        state.State.Control is Control.Evaluate { IsFresh: true } control && control.Statement == state.Subject.Program!.Snippet!.Last);

    private static string Shape(Fragment program) => string.Concat(
        Execution.Start(program.Source)[0].Subject.Program!.Program.Functions
            .Select(function => function.Body).OfType<Stmt>().Select(Shape));

    private static string Shape(Stmt statement) =>
        $"{statement.GetType().Name}({(statement.FullExpression is { } value ? Shape(value) : "")}"
        + $"{string.Concat(statement.Children.Select(Shape))})";

    /// <summary>All of a typed tree but its places in the source.</summary>
    private static string Shape(Expr node)
    {
        object? detail = node switch
        {
            Expr.Constant constant => constant.Value.Bits,
            Expr.Name name => name.Variable.Name,
            Expr.FunctionName name => name.Function.Name,
            Expr.Member member => member.Field.Name,
            Expr.Unary unary => unary.Operator,
            Expr.Binary binary => binary.Operator,
            Expr.Offset offset => offset.Scale,
            Expr.Logical logical => logical.IsAnd,
            Expr.Update update => (update.Form, update.Operator),
            Expr.Statements statements => Shape(statements.Body),
            _ => null,
        };
        return $"{node.GetType().Name} {detail}: {node.Type}({string.Join(", ", node.Operands.Select(Shape))})";
    }
}
