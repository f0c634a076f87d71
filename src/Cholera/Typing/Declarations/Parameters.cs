using Cholera.Diagnostics;
using Cholera.Machine;
using Cholera.Syntax;
using static Cholera.Typing.Checking.Refusals;

namespace Cholera.Typing.Checking;

/// <summary>A function's parameters, with the scope that declares them and the array lengths that its body starts by computing.</summary>
internal sealed record ParameterList(Scope Scope, ImmutableArray<Variable> Variables, List<Extent> Extents)
{
    public ImmutableArray<CType> Types => ImmutableArray.CreateRange(Variables, variable => variable.Type.Unqualified);
}

/// <summary>Checks parameter declarations (6.7.6.3, 6.9.1).</summary>
internal sealed class Parameters(Unit unit)
{
    public ParameterList Check(FunctionDerivationSyntax syntax)
    {
        Scope scope = unit.Scopes.Enter(ScopeKind.Prototype);
        List<Extent> extents = [];
        var variables = ImmutableArray.CreateBuilder<Variable>(syntax.Parameters.Length);
        foreach (ParameterSyntax parameter in syntax.Parameters)
        {
            Specified specified = unit.Specifiers.Check(parameter.Specifiers, extents);
            Variable variable = Declare(specified, parameter.Declarator, extents, parameter.Span);
            if (variable.Type is not VoidType || variable.Name is not null)
            {
                variables.Add(variable);
            }
            else if (syntax.Parameters.Length > 1 || syntax.IsVariadic)
            {
                throw Invalid("`void` must be the only parameter", parameter.Span, "6.7.6.3p10");
            }
            else if (variable.Type.Qualifiers != Qualifiers.None || specified.Storage != Storage.None)
            {
                throw Invalid("`void` as a parameter list cannot have a qualifier or a storage class", parameter.Span, "6.7.6.3p10");
            }
        }

        unit.Scopes.Leave();
        return new ParameterList(scope, variables.DrainToImmutable(), extents);
    }

    /// <summary>The parameters of an old-style definition.</summary>
    public ParameterList Check(ImmutableArray<NameSyntax> names, ImmutableArray<DeclarationSyntax> declarations)
    {
        Scope scope = unit.Scopes.Enter(ScopeKind.Prototype);
        List<Extent> extents = [];
        Dictionary<string, Variable?> listed = [];
        foreach (NameSyntax name in names.Where(name => !listed.TryAdd(name.Text, null)))
        {
            throw Invalid($"the parameter `{name.Text}` is listed twice", name.Span, "6.7p3");
        }

        foreach (DeclarationSyntax declaration in declarations)
        {
            Specified specified = declaration.Declarators.IsEmpty
                ? throw Invalid("this declares no parameter", declaration.Span, "6.9.1p6")
                : unit.Specifiers.Check(declaration.Specifiers, extents);
            foreach (InitDeclaratorSyntax item in declaration.Declarators)
            {
                NameSyntax name = item.Declarator.Name!;
                listed[name.Text] =
                    !listed.ContainsKey(name.Text) ? throw Invalid($"`{name.Text}` is not in the list of parameters", name.Span, "6.9.1p6")
                    : item.Initializer is not null ? throw Invalid("a parameter cannot have an initialiser", item.Span, "6.9.1p6")
                    : Declare(specified, item.Declarator, extents, item.Span);
            }
        }

        foreach (NameSyntax name in names.Where(name => listed[name.Text] is null))
        {
            unit.Pedantic($"the parameter `{name.Text}` is not declared, and C17 has no implicit `int`", name.Span, "6.9.1p6");
            listed[name.Text] = new Variable(name.Text, unit.Target.Int, ObjectKind.Automatic, name.Span);
            unit.Scopes.DeclareOnce(new LocalSymbol(listed[name.Text]!));
        }

        unit.Scopes.Leave();
        return new ParameterList(scope, [.. names.Select(name => listed[name.Text]!)], extents);
    }

    private Variable Declare(Specified specified, DeclaratorSyntax declarator, List<Extent> extents, Span span)
    {
        if (specified.Storage is not (Storage.None or Storage.Register) || specified.IsThreadLocal)
        {
            throw Invalid("a parameter's only possible storage class is `register`", span, "6.7.6.3p2");
        }

        Declarations.RefuseFunctionSpecifiers(specified, span);
        if (specified.AlignAs is not null)
        {
            throw Invalid("a parameter cannot have `_Alignas`", span, "6.7.5p2");
        }

        CType declared = unit.Declarators.Check(specified, declarator, extents, isParameter: true).Type;
        var brackets = declarator.Derivations.FirstOrDefault() as ArrayDerivationSyntax;
        CType type = declared switch
        {
            ArrayType array => unit.Specifiers.Qualify(unit.Target.PointerTo(array.Element), brackets?.Qualifiers ?? default, span),
            FunctionType => unit.Target.PointerTo(declared),
            _ => declared,
        };
        var variable = new Variable(declarator.Name?.Text, type, ObjectKind.Automatic, declarator.Name?.Span ?? span)
        {
            PromisedBytes = brackets is { IsStatic: true } ? declared.Size : 0,
        };
        if (brackets is { IsStatic: true } && declared.HasVariableSize && extents.TrueForAll(extent => extent.Value is not null))
        {
            Expr bytes = unit.Extents.SizeOf(declared, span);
            Expr check = unit.Builtins.Native("__check_promise", VoidType.Instance, span, Nodes.Load(variable, span), bytes);
            extents.Add(new Extent(null, check, span));
        }

        if (variable.Name is not null)
        {
            unit.Scopes.DeclareOnce(new LocalSymbol(variable) { IsAdjusted = declared is ArrayType or FunctionType });
        }

        if (specified.Storage == Storage.Register)
        {
            unit.Registers.Add(variable);
        }

        return variable;
    }
}
