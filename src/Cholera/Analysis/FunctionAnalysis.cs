using Cholera.Typing;

namespace Cholera.Analysis;

/// <summary>What <c>analyze</c> says of one function.</summary>
/// <param name="Function">One with a body.</param>
/// <param name="Reads">What a call may read, through all that it calls, without its own variables.</param>
/// <param name="Writes">What a call may write, likewise.</param>
/// <param name="Expressions">Its full expressions.</param>
/// <param name="Interrupted">The statements that may end by an interrupt, with the keywords of those.</param>
/// <param name="Loops">Its loops, with the ways out of each.</param>
internal sealed record FunctionAnalysis(
    Function Function,
    List<string> Reads,
    List<string> Writes,
    List<(Expr Expression, Impurity Impurity)> Expressions,
    List<(Stmt Statement, List<string> Interrupts)> Interrupted,
    List<(Stmt.Loop Loop, List<LoopExit> Exits)> Loops)
{
    /// <summary>The functions that the user's files define, in the order of the source.</summary>
    public static List<FunctionAnalysis> Of(TypedProgram program)
    {
        var summaries = new Summaries(program);
        var purity = new Purity(program, summaries);
        return
        [
            .. program.Functions.Where(function => function is { Body: not null, Span.File.IsSystem: false })
                .GroupBy(function => function.Span.File).SelectMany(file => file.OrderBy(function => function.Span.Start))
                .Select(function => Of(function, summaries, purity)),
        ];
    }

    private static FunctionAnalysis Of(Function function, Summaries summaries, Purity purity)
    {
        Summary summary = summaries.Of(function);
        Stmt[] statements = [.. Purity.Within(function.Body!).Skip(1)];

        // A summary counts `x++` among the writes alone, and it reads too.
        Expr[] nodes = [.. Purity.Reachable(function).SelectMany(reached => Walks.Expressions(reached.Body!))];
        Variable?[] updated = [.. nodes.OfType<Expr.Update>().Select(update => Touch.RootOf(update.Place))];
        string[] unseen =
        [
            .. nodes.OfType<Expr.FunctionName>().Select(name => name.Function).Where(callee => callee is { Body: null, Native: null })
                .Select(callee => $"whatever {callee.Name} does").Distinct(),
        ];

        // The traps and blocks that a loop is made of are not the user's, so the outermost statement of a span speaks for it.
        IEnumerable<Stmt> written = statements.Where(statement => statement is not Stmt.Trap { Caught: Interrupt.Continue }
            && statement.Parent is not Stmt.Loop && (statement.Parent is Stmt.Trap { Caught: Interrupt.Continue }
                || statement.Parent!.Span != statement.Span));
        return new FunctionAnalysis(
            function,
            Names(
                summary.Reads.Union(updated.OfType<Variable>()),
                summary.Reach.HasFlag(Reach.ReadsThroughPointers) || updated.Contains(null),
                summary.Reach.HasFlag(Reach.ReadsLibrary),
                unseen),
            Names(summary.Writes, summary.Reach.HasFlag(Reach.WritesThroughPointers), summary.Reach.HasFlag(Reach.WritesLibrary), unseen),
            [.. statements.Select(statement => statement.FullExpression).OfType<Expr>().Where(IsWritten).OrderBy(root => root.Span.Start)
                .Select(root => (root, purity.Of(root)))],
            [.. written.Select(statement => (statement, purity.InterruptsOf(statement).ToList())).Where(entry => entry.Item2.Count > 0)],
            [.. statements.OfType<Stmt.Loop>().Select(loop => (loop, LoopExits.Of(loop, purity)))]);
    }

    private static List<string> Names(IEnumerable<Variable> variables, bool throughPointers, bool library, string[] unseen) =>
    [
        .. variables.Where(variable => !variable.IsAutomatic).Select(variable => variable.Name).OfType<string>()
            .Order(StringComparer.Ordinal),
        .. throughPointers ? ["through pointers"] : Array.Empty<string>(),
        .. library ? ["the library's state"] : Array.Empty<string>(),
        .. unseen,
    ];

    /// <summary>The guard of <c>for (;;)</c> and the last <c>return</c> of <c>main</c> are not.</summary>
    private static bool IsWritten(Expr root) => root is not Expr.Constant || root.Span != root.Owner.Span;
}
