using Cholera.Runtime;
using Cholera.Typing;

namespace Cholera.Analysis;

/// <summary>What the evaluation of an expression may do besides giving a value, from least to most.</summary>
internal enum Impurity
{
    /// <summary>Pure by its form (Norrish §3.3): it changes no memory, and has at most one value.</summary>
    None,

    /// <summary>Pure but for calls of functions that write nothing outside their own variables.</summary>
    Calls,

    SideEffects,
}

/// <summary>The syntactic side conditions of Norrish's derived rules: purity (§3.3) and freedom from interrupts (§3.1).</summary>
internal sealed class Purity
{
    private readonly Summaries summaries;
    private readonly HashSet<Function> jumpers;

    public Purity(TypedProgram program, Summaries summaries)
    {
        this.summaries = summaries;
        jumpers = [.. program.Functions.Where(function => function is { Body: null, Name: "longjmp" })];
        if (jumpers.Count > 0)
        {
            // These may call back into the program, as `qsort` does.
            jumpers.UnionWith(program.Functions.Where(function => function is { Body: null, Native: null }));
        }

        for (int known = 0; known < jumpers.Count;)
        {
            known = jumpers.Count;
            jumpers.UnionWith(
                [.. program.Functions.Where(function => function.Body is { } body && Walks.Expressions(body).Any(MayJump))]);
        }
    }

    public static bool IsPure(Expr root) => !Walks.Nodes(root).Any(node => node is Expr.Call || HasEffect(node));

    /// <summary>A statement and its substatements, those in statement expressions too, in the order of the source.</summary>
    public static IEnumerable<Stmt> Within(Stmt root) =>
        Walks.Statements(root).Concat(Walks.Expressions(root).OfType<Expr.Statements>().SelectMany(inner => Walks.Statements(inner.Body)))
            .OrderBy(statement => statement.Id);

    /// <summary>A function with a body, and those with one that it names, directly or not.</summary>
    public static List<Function> Reachable(Function start)
    {
        List<Function> reached = [start];
        HashSet<Function> seen = [start];
        for (int index = 0; index < reached.Count; index++)
        {
            reached.AddRange(Walks.Expressions(reached[index].Body!).OfType<Expr.FunctionName>().Select(name => name.Function)
                .Where(function => function.Body is not null && seen.Add(function)));
        }

        return reached;
    }

    /// <summary>Whether a statement is an interrupt that passes out of <paramref name="outer"/>, which contains it.</summary>
    public static bool Leaves(Stmt statement, Stmt outer)
    {
        Interrupt kind = statement switch
        {
            Stmt.Break => Interrupt.Break,
            Stmt.Continue => Interrupt.Continue,
            Stmt.Return => Interrupt.Return,
            Stmt.Goto jump when !outer.Contains(jump.Label.Mark) => Interrupt.Goto,
            _ => Interrupt.None,
        };
        for (Stmt? above = statement; above is not null && outer.Contains(above); above = above.Parent)
        {
            kind = above is Stmt.Trap trap && trap.Caught == kind ? Interrupt.None : kind;
        }

        return kind != Interrupt.None;
    }

    public Impurity Of(Expr root) => Walks.Nodes(root).Max(node => node switch
    {
        Expr.Call call => MayJump(call) || TouchOf(call)!.Value.MayWrite ? Impurity.SideEffects : Impurity.Calls,
        _ => HasEffect(node) ? Impurity.SideEffects : Impurity.None,
    });

    /// <summary>The largest parts of an expression that are pure and compute something.</summary>
    public static IEnumerable<Expr> PureParts(Expr root)
    {
        HashSet<Expr> impure = [];
        impure.UnionWith(
            Walks.Nodes(root).Reverse().Where(node => node is Expr.Call || HasEffect(node) || node.Operands.Any(impure.Contains)));

        return Walks.Nodes(root).Where(node => !impure.Contains(node) && node.Parent is { } parent && impure.Contains(parent)
            && Walks.Nodes(node).Any(part => part is Expr.Load));
    }

    /// <summary>Whether a node is a call that may end in <c>longjmp</c>.</summary>
    public bool MayJump(Expr node) =>
        node is Expr.Call call && (call.Callee is Expr.FunctionName name ? jumpers.Contains(name.Function) : jumpers.Count > 0);

    /// <summary>The keywords of the interrupts by which a statement may end.</summary>
    public IEnumerable<string> InterruptsOf(Stmt root) =>
        Within(root).Where(statement => Leaves(statement, root)).Select(KeywordOf)
            .Concat(Walks.Expressions(root).Any(MayJump) ? ["longjmp"] : []).Distinct();

    public static string KeywordOf(Stmt interrupt) => interrupt switch
    {
        Stmt.Break => "break",
        Stmt.Continue => "continue",
        Stmt.Return => "return",
        _ => "goto",
    };

    /// <summary>What a node's own access or call touches, if it has one.</summary>
    public Touch? TouchOf(Expr node) => node switch
    {
        Expr.Call call when summaries.Of(call) is var callee =>
            new Touch(node, callee.Reach | (callee.Writes.Count > 0 ? Reach.WritesExposed : Reach.None), Callee: callee),
        Expr.Literal literal => Overwriting(literal.Variable),
        _ => Places.AccessedBy(node) is null ? null : Touch.OfAccess(node, IsExposed),
    };

    /// <summary>What initialising a variable, or ending its life, touches.</summary>
    public Touch Overwriting(Variable variable) =>
        new(null!, summaries.IsExposed(variable) ? Reach.WritesExposed | Reach.Frees : Reach.None, variable, WritesVariable: true);

    /// <summary>Code that is not among the files may hold a pointer to a static object, or name it.</summary>
    private bool IsExposed(Variable variable) => !variable.IsAutomatic || summaries.IsExposed(variable);

    /// <summary>A volatile read is a side effect (5.1.2.3p2), and a compound literal initialises an object.</summary>
    private static bool HasEffect(Expr node) =>
        node is Expr.Assign or Expr.Update or Expr.Literal or Expr.Statements or Expr.Load { Place.Type.IsVolatile: true };
}
