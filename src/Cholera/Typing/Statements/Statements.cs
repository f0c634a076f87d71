using System.Diagnostics;
using Cholera.Diagnostics;
using Cholera.Machine;
using Cholera.Syntax;
using static Cholera.Typing.Checking.Refusals;

namespace Cholera.Typing.Checking;

/// <summary>
/// Checks statements (6.8). Each adds to a list what it amounts to: a label and a hoisted <c>setjmp</c> are items of their own.
/// </summary>
internal sealed class Statements(Unit unit)
{
    private FunctionContext Function => unit.Function!;

    public void AddAll(IEnumerable<ItemSyntax> syntax, List<Stmt> items)
    {
        foreach (ItemSyntax item in syntax)
        {
            Add(item, items);
        }
    }

    public void Add(ItemSyntax syntax, List<Stmt> items)
    {
        DeepStack.Check(syntax.Span);
        unit.Translation.Options.Annotations?.Before(unit, syntax.Span, items);
        ItemSyntax bare = AddLabels(syntax, items);
        unit.Attempt(() => AddBare(bare, items));
    }

    /// <summary>A substatement of a selection or a loop is a block of its own (6.8.4p3, 6.8.5p5).</summary>
    public Stmt Nested(StatementSyntax syntax) => Scoped(syntax.Span, items => Add(syntax, items));

    /// <summary>Checks something in a new scope. The result is a block only if it needs to be.</summary>
    public Stmt Scoped(Span span, Action<List<Stmt>> addItems)
    {
        unit.Scopes.Enter(ScopeKind.Block);
        List<Stmt> items = [];
        addItems(items);
        Stmt.Block block = unit.Scopes.Close(items, span);
        return block is { Variables: [], Items: [var only] } ? only : block;
    }

    /// <summary>Objects of temporary lifetime end with their full expression, so they get a block around its statement.</summary>
    public Stmt EndTemporaries(Stmt statement)
    {
        List<Variable> temporaries = unit.Scopes.Current.Temporaries;
        if (temporaries.Count > 0)
        {
            statement = new Stmt.Block([.. temporaries], [statement], statement.Span);
            temporaries.Clear();
        }

        return statement;
    }

    /// <summary>A controlling expression. If it is refused, the statement's body is still checked.</summary>
    public Expr Guard(ExpressionSyntax syntax, List<Stmt> items, Func<Expr> check)
    {
        Expr guard = Nodes.Integer(1, unit.Target.Int, syntax.Span);
        unit.Attempt(() => guard = SetJumps.Around(unit, SetJumps.InCondition(syntax), items, check));
        return guard;
    }

    /// <summary>GNU's <c>({ … })</c>, which has the value of its last statement if that is an expression.</summary>
    public Expr AsExpression(StatementExpressionSyntax syntax)
    {
        Scope outer = unit.Scopes.Current;
        if (unit.Function is null || outer.Kind != ScopeKind.Block)
        {
            throw Invalid("a statement expression can be used only in a function's body", syntax.Span, "6.5.1p1");
        }

        unit.Scopes.Enter(ScopeKind.Block).Barrier = new Barrier("a statement expression", syntax.Span, outer.Barrier);
        List<Stmt> items = [];
        ImmutableArray<ItemSyntax> body = syntax.Body.Items;
        AddAll(body.SkipLast(1), items);
        ItemSyntax? last = body.IsEmpty ? null : AddLabels(body[^1], items);
        Variable? result = null;
        if (last is ExpressionStatementSyntax { Expression: { } expression })
        {
            result = AddResult(expression, items, ObjectKind.Automatic);
        }
        else if (last is not null)
        {
            Add(last, items);
        }

        var statements = new Expr.Statements(unit.Scopes.Close(items, syntax.Span), VoidType.Instance, syntax.Span);
        if (result is null)
        {
            return statements;
        }

        outer.Variables.Add(result);
        return result.Type.IsVariablyModified
            ? throw Unsupported("a statement expression of variably modified type", syntax.Span)
            : Nodes.Then(statements, Nodes.Load(result, syntax.Span), syntax.Span);
    }

    /// <summary>Adds an expression statement that keeps its value, if it has one, in a new variable.</summary>
    public Variable? AddResult(ExpressionSyntax syntax, List<Stmt> items, ObjectKind kind)
    {
        Expr value = unit.Expressions.Value(syntax);
        Variable? result = value.Type is VoidType ? null : new Variable(null, value.Type, kind, syntax.Span);
        items.Add(result is null ? new Stmt.Expression(value, syntax.Span) : new Stmt.Declare(result, value, syntax.Span));
        return result;
    }

    private ItemSyntax AddLabels(ItemSyntax syntax, List<Stmt> items)
    {
        while (true)
        {
            (StatementSyntax? body, Span span) = syntax switch
            {
                LabeledSyntax s => (s.Body, s.Label.Span),
                CaseSyntax s => (s.Body, s.KeywordSpan.To(s.Value.Span)),
                DefaultSyntax s => (s.Body, s.KeywordSpan),
                _ => (null, default),
            };
            if (body is null)
            {
                return syntax;
            }

            unit.Attempt(() => items.Add(new Stmt.Mark(Define(syntax, span), span)));
            syntax = body;
            unit.Translation.Options.Annotations?.Before(unit, syntax.Span, items);
        }
    }

    private Label Define(ItemSyntax syntax, Span span) => (syntax, Function.Switch) switch
    {
        (LabeledSyntax s, _) => Function.Jumps.Define(s.Label, unit.Scopes.Current.Barrier),
        (CaseSyntax s, { } labels) => labels.Add(s),
        (DefaultSyntax s, { } labels) => labels.Add(s),
        _ => throw Invalid($"`{(syntax is CaseSyntax ? "case" : "default")}` is not within a `switch`", span, "6.8.1p2"),
    };

    private void AddBare(ItemSyntax syntax, List<Stmt> items)
    {
        switch (syntax)
        {
            case DeclarationSyntax declaration:
                unit.Declarations.Check(declaration, items);
                break;
            case StaticAssertSyntax assertion:
                unit.Declarations.Assert(assertion);
                break;
            case ExpressionStatementSyntax { Expression: { } expression }:
                Expr value = SetJumps.Around(unit, SetJumps.InStatement(expression), items, () => unit.Expressions.Value(expression));
                items.Add(EndTemporaries(new Stmt.Expression(value, syntax.Span)));
                break;
            default:
                items.Add(Single(syntax));
                break;
        }
    }

    private Stmt Single(ItemSyntax syntax) => syntax switch
    {
        ExpressionStatementSyntax => new Stmt.Block([], [], syntax.Span),
        BlockSyntax s => Block(s),
        IfSyntax s => Scoped(s.Span, items => AddIf(s, items)),
        SwitchSyntax s => Scoped(s.Span, items => AddSwitch(s, items)),
        WhileSyntax s => new Loops(unit, s.Span).While(s),
        DoWhileSyntax s => new Loops(unit, s.Span).Do(s),
        ForSyntax s => new Loops(unit, s.Span).For(s),
        GotoSyntax s => new Stmt.Goto(Function.Jumps.Use(s.Label, unit.Scopes.Current.Barrier), s.Span),
        ContinueSyntax when Function.IsInLoop => new Stmt.Continue(syntax.Span),
        ContinueSyntax => throw Invalid("`continue` is not within a loop", syntax.Span, "6.8.6.2p1"),
        BreakSyntax when Function.IsInLoop || Function.Switch is not null => new Stmt.Break(syntax.Span),
        BreakSyntax => throw Invalid("`break` is not within a loop or a `switch`", syntax.Span, "6.8.6.3p1"),
        ReturnSyntax s => EndTemporaries(Return(s)),
        ComputedGotoSyntax => throw Unsupported("computed `goto`", syntax.Span),
        AsmSyntax => throw Unsupported("assembly", syntax.Span),
        FunctionDefinitionSyntax => throw Unsupported("nested functions", syntax.Span),
        _ => throw new UnreachableException(syntax.GetType().Name),
    };

    private Stmt.Block Block(BlockSyntax syntax)
    {
        unit.Scopes.Enter(ScopeKind.Block);
        List<Stmt> items = [];
        AddAll(syntax.Items, items);
        unit.Translation.Options.Annotations?.Before(unit, syntax.CloseBrace, items);
        return unit.Scopes.Close(items, syntax.Span);
    }

    private void AddIf(IfSyntax syntax, List<Stmt> items)
    {
        Expr guard = Guard(syntax.Condition, items, () => unit.Expressions.Condition(syntax.Condition, "6.8.4.1p1"));
        items.Add(new Stmt.If(guard, Nested(syntax.Then), syntax.Else is null ? null : Nested(syntax.Else), syntax.Span));
    }

    private void AddSwitch(SwitchSyntax syntax, List<Stmt> items)
    {
        Expr selector = Guard(syntax.Value, items, () => unit.Expressions.Value(syntax.Value) switch
        {
            { Type: IntegerType } value => value,
            var value => throw Invalid($"`switch` needs an integer, and this is `{value.Type}`", value.Span, "6.8.4.2p1"),
        });
        selector = unit.Operands.Promote(selector);
        (SwitchLabels? outer, SwitchLabels labels) = (Function.Switch, new SwitchLabels(unit, (IntegerType)selector.Type));
        Function.Switch = labels;
        Stmt body = Nested(syntax.Body);
        Function.Switch = outer;
        items.Add(
            new Stmt.Trap(Interrupt.Break, new Stmt.Switch(selector, body, labels.Finish(), labels.Default, syntax.Span), syntax.Span));
    }

    private Stmt Return(ReturnSyntax syntax)
    {
        CType type = Function.Type.Result;
        Expr? value = syntax.Value is null ? null : unit.Expressions.Value(syntax.Value);
        if (value is null != type is VoidType)
        {
            string rule = value is null ? "needs a value" : "cannot have an expression";
            unit.Pedantic($"`{Function.Name}` returns `{type}`, so its `return` {rule}", syntax.Span, "6.8.6.4p1");
        }

        return value is null ? new Stmt.Return(null, syntax.Span)
            : type is VoidType
                ? new Stmt.Block([], [new Stmt.Expression(value, syntax.Span), new Stmt.Return(null, syntax.Span)], syntax.Span)
            : new Stmt.Return(unit.Assignments.Convert(value, type, Purpose.Result), syntax.Span);
    }
}
