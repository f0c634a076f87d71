using Cholera.Diagnostics;
using Cholera.Machine;
using Cholera.Syntax;
using static Cholera.Typing.Checking.Refusals;

namespace Cholera.Typing.Checking;

/// <summary>
/// Makes the input of <c>check -e</c> the body of <c>main</c>, whose top-level variables are static so that they outlive it.
/// </summary>
internal sealed class SnippetChecker(Unit unit)
{
    private readonly List<Variable> variables = [];
    private readonly Dictionary<string, Variable> assumed = [];
    private Scope? top;
    private FunctionContext? main;
    private Variable? result;
    private Stmt? last;
    private int? declarationsEnd;

    public bool IsAtTop => unit.Scopes.Current == top;

    public void Show(Variable variable) => variables.Add(variable);

    /// <summary>A function of the snippet can name its variables, but cannot reach into the frame of <c>main</c>.</summary>
    public bool IsOutOfReach(LocalSymbol symbol) => symbol.Scope == top && unit.Function != main;

    /// <summary>An undeclared variable is an <c>int</c>. The first holds 1, the next 2, and so on.</summary>
    public Variable Assume(string name, Span span)
    {
        if (!assumed.TryGetValue(name, out Variable? variable))
        {
            Expr value = Nodes.Integer(assumed.Count + 1, unit.Target.Int, span);
            assumed[name] = variable = new Variable(name, unit.Target.Int, ObjectKind.Static, span) { Initialiser = value };
            Show(variable);
        }

        return variable;
    }

    public void Check(SnippetSyntax syntax)
    {
        var span = new Span(syntax.File, 0, syntax.File.Text.TrimEnd().Length);
        unit.Begin(syntax.Liberties);
        foreach (ItemSyntax item in syntax.Items.Where(item => item.Span.File != syntax.File))
        {
            unit.CheckExternal(item);
        }

        ItemSyntax[] own = [.. syntax.Items.Where(item => item.Span.File == syntax.File)];
        if (own.Length == 0 && syntax.Result is null)
        {
            throw Invalid("the expression is empty", span, null);
        }

        ItemSyntax[] leading = [.. own.TakeWhile(item => item is not StatementSyntax)];
        declarationsEnd = own[leading.Length..].All(item => item is StatementSyntax) ? leading.LastOrDefault()?.Span.End ?? 0 : null;
        var type = new FunctionType(unit.Target.Int, [], IsVariadic: false, HasPrototype: true);
        LinkedSymbol symbol = unit.Linkage.DeclareFunction(
            new Specified(), new Declared(type, default, null), new NameSyntax("main", span), isDefinition: true);
        (unit.Snippet, top, main) = (this, new Scope(ScopeKind.Block, unit.Scopes.Current), new FunctionContext("main", type, []));
        symbol.Entity.Body = unit.Definitions.CheckBody(
            main, new ParameterList(top, [], []), items => AddItems(own, syntax.Result, items), span, span with { Start = span.End });
        unit.Function = null;
        unit.Linkage.Finish();
        unit.Translation.Externals.Shown.AddRange(variables);
    }

    public Snippet ToSnippet(TypedProgram program) =>
        new(program, [.. variables], [.. assumed.Select(entry => (entry.Key, ((Expr.Constant)entry.Value.Initialiser!).Value.Bits))], result, last)
        {
            DeclarationsEnd = declarationsEnd,
        };

    private void AddItems(ItemSyntax[] syntax, ExpressionSyntax? expression, List<Stmt> items)
    {
        foreach (ItemSyntax item in syntax)
        {
            if (item is FunctionDefinitionSyntax definition)
            {
                unit.Definitions.Check(definition);
            }
            else
            {
                unit.Statements.Add(item, items);
            }
        }

        if (expression is not null && unit.Attempt(() => result = unit.Statements.AddResult(expression, items, ObjectKind.Static)) is null)
        {
            last = items[^1];
        }
    }
}
