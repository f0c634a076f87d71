using Cholera.Diagnostics;
using Cholera.Machine;
using Cholera.Syntax;
using Cholera.Typing.Assuming;
using static Cholera.Typing.Checking.Refusals;

namespace Cholera.Typing.Checking;

/// <summary>
/// Makes the input of <c>check -e</c> the body of <c>main</c>, whose top-level variables are static so that they outlive it.
/// </summary>
internal sealed class SnippetChecker(Unit unit, SnippetWords words)
{
    private readonly List<Variable> variables = [];
    private Assumptions? assumptions;
    private Scope? top;
    private FunctionContext? main;
    private Variable? result;
    private Stmt? last;
    private int? declarationsEnd;

    public bool IsAtTop => unit.Scopes.Current == top;

    public void Show(Variable variable) => variables.Add(variable);

    /// <summary>A function of the snippet can name its variables, but cannot reach into the frame of <c>main</c>.</summary>
    public bool IsOutOfReach(LocalSymbol symbol) => symbol.Scope == top && unit.Function != main;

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
        own = Completed(own, syntax.Result);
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
        new(program, [.. variables], assumptions, result, last)
        {
            DeclarationsEnd = declarationsEnd,
            ReadsInput = SnippetWords.ReadInput(words.All),
        };

    /// <summary>The assumed declarations stand just before the first item that needs one, so they may use the types above it.</summary>
    private ItemSyntax[] Completed(ItemSyntax[] own, ExpressionSyntax? expression)
    {
        var inference = new Inference(unit.Scopes, words);
        int selfContained = 0;
        foreach (ItemSyntax item in own)
        {
            inference.Visit(item);
            selfContained += inference.Undeclared.Count == 0 ? 1 : 0;
        }

        inference.Visit(new ExpressionStatementSyntax(expression, default));
        inference.Finish();
        assumptions = inference.Undeclared.Count == 0 ? null : new Assumptions(inference.Undeclared, words.All);
        return [.. own[..selfContained], .. assumptions?.Parse() ?? [], .. own[selfContained..]];
    }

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
