using Cholera.Diagnostics;
using Cholera.Machine;
using Cholera.Syntax;
using static Cholera.Typing.Checking.Refusals;

namespace Cholera.Typing.Checking;

/// <summary>
/// A checked definition. Whether it is the function's own is known only at the end of the unit, since it may be an inline one.
/// <paramref name="NotInline"/> is the first thing in it that an inline definition may not do.
/// </summary>
internal sealed record FunctionBody(
    FunctionType Type, ImmutableArray<Variable> Parameters, Variable? Further, Stmt.Block Block, Note? NotInline);

/// <summary>Checks function definitions (6.9.1).</summary>
internal sealed class Definitions(Unit unit)
{
    private DeclaratorSyntax? current;

    public bool IsDefining(DeclaratorSyntax declarator) => ReferenceEquals(declarator, current);

    public void Check(FunctionDefinitionSyntax syntax)
    {
        current = syntax.Declarator;
        NameSyntax name = current.Name!;
        FunctionContext? outer = unit.Function;
        Problem? failure = unit.Attempt(() => Define(syntax, name));
        unit.Function = outer;
        if (failure is not null)
        {
            unit.Scopes.Declare(new SpoiledSymbol(name.Text, name.Span, failure));
        }
    }

    /// <summary>Checks a body in the scope of its parameters. The result is null if a part of it was refused.</summary>
    public FunctionBody? CheckBody(FunctionContext function, ParameterList parameters, Action<List<Stmt>> addItems, Span span, Span end)
    {
        unit.Function = function;
        parameters.Scope.Kind = ScopeKind.Block;
        unit.Scopes.Resume(parameters.Scope);
        List<Stmt> items = [];
        unit.Extents.Declare(parameters.Extents, items);
        addItems(items);
        unit.Translation.Options.Annotations?.Before(unit, end, items);
        if (function.Name == "main" && function.Type.Result is IntegerType status)
        {
            items.Add(new Stmt.Return(Nodes.Integer(0, status, end), end));
        }

        Stmt.Block block = unit.Scopes.Close(items, span);
        if (function.Failure is null)
        {
            unit.Attempt(function.Jumps.Finish);
        }

        return function.Failure is null || unit.Translation.Options.KeepsPartialBodies
            ? new FunctionBody(function.Type, parameters.Variables, function.Further, block, function.NotInline)
            : null;
    }

    private void Define(FunctionDefinitionSyntax syntax, NameSyntax name)
    {
        Specified specified = unit.Specifiers.Check(syntax.Specifiers, []);
        Declared declared = unit.Declarators.Check(specified, syntax.Declarator, []);
        var type = (FunctionType)declared.Type;
        if (type.HasPrototype && syntax.ParameterDeclarations is [var extra, ..])
        {
            throw Invalid("a definition with a prototype cannot declare its parameters again", extra.Span, "6.9.1p5");
        }

        ParameterList parameters = declared.Parameters
            ?? unit.Parameters.Check(((OldStyleDerivationSyntax)syntax.Declarator.Derivations[0]).Names, syntax.ParameterDeclarations);
        if (!type.HasPrototype)
        {
            type = type with { Parameters = [.. parameters.Types.Select(parameter => unit.Target.PromoteArgument(parameter))] };
        }

        CheckSignature(type, parameters, name);
        LinkedSymbol symbol = unit.Linkage.DeclareFunction(specified, declared with { Type = type }, name, isDefinition: true);
        if (symbol.Entity.Type is FunctionType { HasPrototype: true } prototype && prototype.Parameters.Length != type.Parameters.Length)
        {
            throw Invalid($"`{name.Text}` is defined without the parameters of `{prototype}`", name.Span, "6.7.6.3p15", symbol.Entity.Span);
        }

        var function = new FunctionContext(name.Text, type, parameters.Variables)
        {
            Further = type.IsVariadic ? new Variable(null, unit.Target.VoidPointer, ObjectKind.Automatic, name.Span) : null,
        };
        BlockSyntax body = syntax.Body;
        symbol.Entity.Body =
            CheckBody(function, parameters, items => unit.Statements.AddAll(body.Items, items), body.Span, body.CloseBrace);
        if (function.Failure is { } failure && name.Span.File is { IsSystem: true } && unit.Translation.Options.Links)
        {
            throw failure.Raise();
        }
    }

    private void CheckSignature(FunctionType type, ParameterList parameters, NameSyntax name)
    {
        if (type.Result is not VoidType)
        {
            unit.RequireComplete(type.Result, $"`{name.Text}` returns the", name.Span, "6.9.1p3");
        }

        foreach (Variable parameter in parameters.Variables)
        {
            if (parameter.Name is null)
            {
                unit.Pedantic("a parameter of a definition needs a name", parameter.Span, "6.9.1p5");
            }

            unit.RequireComplete(parameter.Type, "this parameter has the", parameter.Span, "6.7.6.3p4");
            Declarations.RequireRoom(parameter.Type, parameter.Span);
        }

        if (parameters.Extents.Find(extent => extent.Value is null) is { } star)
        {
            throw Invalid("`[*]` cannot be used in a function's definition", star.Span, "6.7.6.2p4");
        }
    }
}
