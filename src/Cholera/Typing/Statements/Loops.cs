using Cholera.Diagnostics;
using Cholera.Machine;
using Cholera.Syntax;

namespace Cholera.Typing.Checking;

/// <summary>Checks one iteration statement (6.8.5), and gives it the form of Norrish's §2.4.5.</summary>
internal sealed class Loops(Unit unit, Span span)
{
    /// <summary>The <c>setjmp</c> of the guard, if it has one.</summary>
    private readonly List<Stmt> hoisted = [];

    public Stmt While(WhileSyntax syntax) =>
        unit.Statements.Scoped(span, items => items.Add(Loop(Guard(syntax.Condition), Body(syntax.Body), testsFirst: true)));

    public Stmt Do(DoWhileSyntax syntax) => unit.Statements.Scoped(span, items =>
    {
        Stmt body = Body(syntax.Body);
        items.Add(Loop(Guard(syntax.Condition), body, testsFirst: false));
    });

    public Stmt For(ForSyntax syntax) => unit.Statements.Scoped(span, items =>
    {
        if (syntax.Initial is DeclarationSyntax declaration)
        {
            unit.Declarations.Check(declaration, items, isInFor: true);
        }
        else if (syntax.Initial is not null)
        {
            unit.Statements.Add(syntax.Initial, items);
        }

        Expr guard = syntax.Condition is null ? Always() : Guard(syntax.Condition);
        List<Stmt> step = [];
        if (syntax.Step is not null)
        {
            unit.Attempt(() => step.Add(new Stmt.Expression(unit.Expressions.Value(syntax.Step), syntax.Step.Span)));
        }

        Stmt body = Body(syntax.Body);
        items.Add(Loop(guard, step.Count == 0 ? body : new Stmt.Block([], [body, .. step], body.Span), testsFirst: true));
    });

    private Expr.Constant Always() => Nodes.Integer(1, unit.Target.Int, span);

    private Expr Guard(ExpressionSyntax syntax) =>
        unit.Statements.Guard(syntax, hoisted, () => unit.Expressions.Condition(syntax, "6.8.5p2"));

    private Stmt.Trap Body(StatementSyntax syntax)
    {
        FunctionContext function = unit.Function!;
        bool wasInLoop = function.IsInLoop;
        function.IsInLoop = true;
        Stmt body = unit.Statements.Nested(syntax);
        function.IsInLoop = wasInLoop;
        return new Stmt.Trap(Interrupt.Continue, body, syntax.Span);
    }

    private Stmt.Trap Loop(Expr guard, Stmt body, bool testsFirst)
    {
        if (hoisted.Count > 0)
        {
            // The call must run before every test, so both move into the body.
            hoisted.Add(new Stmt.If(guard, new Stmt.Block([], [], guard.Span), new Stmt.Break(guard.Span), guard.Span));
            (guard, body) = (Always(), new Stmt.Block([], testsFirst ? [.. hoisted, body] : [body, .. hoisted], span));
        }

        var loop = new Stmt.Loop(guard, body, testsFirst, span);
        unit.Translation.Options.Annotations?.Of(unit, loop);
        return new Stmt.Trap(Interrupt.Break, loop, span);
    }
}
