using Cholera.Diagnostics;
using Cholera.Machine;
using Cholera.Syntax;
using static Cholera.Typing.Checking.Refusals;

namespace Cholera.Typing.Checking;

/// <summary>What one translation unit knows of an object or a function with linkage.</summary>
internal sealed class Linked(Entity entity, CType type, Span span, bool isInternal)
{
    public Entity Entity { get; } = entity;

    public string Name => Entity.Name;

    /// <summary>The composite of all its declarations so far.</summary>
    public CType Type { get; set; } = type;

    public Span Span { get; } = span;

    public bool IsInternal { get; } = isInternal;

    public bool IsThreadLocal { get; init; }

    /// <summary>Where it is given a body or an initialiser.</summary>
    public Span? Definition { get; set; }

    public Span? TentativeDefinition { get; set; }

    /// <summary>From <c>_Alignas</c>, or 0.</summary>
    public int AlignAs { get; set; }

    public FunctionBody? Body { get; set; }

    public bool IsDeclaredInline { get; set; }

    /// <summary>Some declaration at file scope makes the definition an external one (6.7.4p7).</summary>
    public bool IsExported { get; set; }

    public bool IsAlwaysInline { get; set; }

    /// <summary>Its type alone does not show that an old-style definition has no parameters (6.7.6.3p15).</summary>
    public bool RefusesParametersOf(CType type) => Body is { Parameters: [] } && type is FunctionType { Parameters: not [] };
}

/// <summary>Relates the declarations of one translation unit that have linkage (6.2.2, 6.9.2).</summary>
internal sealed class Linkage(Unit unit)
{
    private readonly Dictionary<string, Linked> byName = [];

    private bool IsAtFileScope => unit.Scopes.Current.Kind == ScopeKind.File || unit.Snippet is { IsAtTop: true };

    public LinkedSymbol DeclareFunction(Specified specified, Declared declared, NameSyntax name, bool isDefinition)
    {
        if (specified.IsThreadLocal || specified.Storage is Storage.Auto or Storage.Register or Storage.Typedef)
        {
            throw Invalid("a function's storage class can only be `static` or `extern`", name.Span, isDefinition ? "6.9.1p4" : "6.7.1p7");
        }

        if (specified.Storage == Storage.Static && !IsAtFileScope)
        {
            throw Invalid("a function that is declared in a block cannot be `static`", name.Span, "6.7.1p7");
        }

        if (specified.AlignAs is not null)
        {
            throw Invalid("a function cannot have `_Alignas`", name.Span, "6.7.5p2");
        }

        if (name.Text == "main" && (specified.IsInline || specified.IsNoReturn))
        {
            throw Invalid("`main` cannot be `inline` or `_Noreturn`", name.Span, "6.7.4p4");
        }

        LinkedSymbol symbol = Declare(specified, declared.Type, name, inherits: true);
        Linked linked = symbol.Entity;
        linked.Entity.Function!.IsNoReturn |= specified.IsNoReturn || declared.Attributes.IsNoReturn;
        linked.IsDeclaredInline |= specified.IsInline;
        linked.IsAlwaysInline |= declared.Attributes.IsAlwaysInline;

        // Under `gnu_inline`, `extern` has the opposite effect, and only the definition counts.
        linked.IsExported = declared.Attributes.IsGnuInline && specified.IsInline
            ? specified.Storage != Storage.Extern
            : linked.IsExported || (IsAtFileScope && (!specified.IsInline || specified.Storage == Storage.Extern));
        if (isDefinition)
        {
            Define(linked, name);
        }

        return symbol;
    }

    public void DeclareObject(Specified specified, Declared declared, NameSyntax name, InitializerSyntax? initialiser)
    {
        if (initialiser is not null && unit.Scopes.Current.Kind != ScopeKind.File)
        {
            throw Invalid("an `extern` declaration in a block cannot have an initialiser", initialiser.Span, "6.7.9p5");
        }

        LinkedSymbol symbol = Declare(specified, declared.Type, name, inherits: specified.Storage == Storage.Extern);
        Linked linked = symbol.Entity;
        Variable variable = linked.Entity.Variable!;
        Align(linked, specified, name, isDefinition: initialiser is not null || specified.Storage != Storage.Extern);
        variable.Alignment = Math.Max(variable.Alignment, Declarators.Alignment(specified, declared, name.Span));
        if (specified.IsThreadLocal)
        {
            unit.StaticValues.ThreadLocals.Add(variable);
        }

        if (initialiser is not null)
        {
            Define(linked, name);
            Expr value = unit.Initialisers.Check(symbol.Type, initialiser);
            variable.Type = linked.Type = symbol.Type = Initialisers.Completed(symbol.Type, value);
            variable.Initialiser = unit.StaticValues.Require(value);
            unit.Constants.Initialised.Add(variable);
        }
        else if (specified.Storage != Storage.Extern)
        {
            linked.TentativeDefinition ??= name.Span;
            if (linked.IsInternal && !declared.Type.IsComplete)
            {
                unit.Records.RequireUnspoiled(declared.Type, name.Span);
                unit.Fault(TranslationFaults.IncompleteTentative, $"`{name.Text}` has the incomplete type `{declared.Type}`", name.Span);
            }
        }
    }

    /// <summary>Settles tentative and inline definitions, and hands all that the unit declares to the linker.</summary>
    public void Finish()
    {
        foreach (Linked linked in byName.Values)
        {
            if (linked.Entity.Variable is not null && (linked.Definition ??= linked.TentativeDefinition) is { } span)
            {
                unit.Attempt(() =>
                {
                    linked.Type = linked.Type is ArrayType { Length: null } array ? array with { Length = 1 } : linked.Type;
                    unit.RequireComplete(linked.Type, $"`{linked.Name}` is defined with the", span, "6.9.2p2");
                    Declarations.RequireRoom(linked.Type, span);
                });
            }

            if (linked is { IsDeclaredInline: true, IsInternal: false, Definition: null })
            {
                unit.Fault(
                    TranslationFaults.InlineWithoutDefinition, $"`{linked.Name}` is declared `inline` and is not defined here",
                    linked.Span);
            }

            if (linked is { IsInternal: false, IsExported: false, Body.NotInline: { } breach })
            {
                unit.Pedantic($"the inline definition of `{linked.Name}` cannot {breach.Text}", breach.Span, "6.7.4p3");
            }

            unit.Translation.Externals.Add(linked, unit.IsLibrary);
        }
    }

    private static void Define(Linked linked, NameSyntax name) =>
        linked.Definition = linked.Definition is { } earlier
            ? throw Invalid($"redefinition of `{name.Text}`", name.Span, "6.9p3", earlier)
            : name.Span;

    private void Align(Linked linked, Specified specified, NameSyntax name, bool isDefinition)
    {
        int asked = specified.AlignAs ?? 0;
        bool wasDefined = (linked.Definition ?? linked.TentativeDefinition) is not null;
        if (asked != linked.AlignAs && (asked == 0 ? isDefinition && !wasDefined : linked.AlignAs != 0 || wasDefined))
        {
            unit.Fault(
                TranslationFaults.ConflictingAlignment, $"the declarations of `{name.Text}` differ in alignment", name.Span, linked.Span);
        }

        linked.AlignAs = Math.Max(linked.AlignAs, asked);
    }

    /// <summary>With <paramref name="inherits"/>, the name takes the linkage of a visible declaration (6.2.2p4).</summary>
    private LinkedSymbol Declare(Specified specified, CType type, NameSyntax name, bool inherits)
    {
        if (type.IsVariablyModified)
        {
            throw Invalid($"`{name.Text}` has linkage, so its type cannot be variably modified", name.Span, "6.7.6.2p2");
        }

        if (unit.Scopes.FindHere(name.Text) is { } here and not LinkedSymbol)
        {
            throw Scopes.Redefinition(name.Text, name.Span, here, isSameKind: here is LocalSymbol && type is not FunctionType);
        }

        var visible = unit.Scopes.Find(name.Text) as LinkedSymbol;
        bool isInternal = specified.Storage == Storage.Static || (inherits && visible is { Entity.IsInternal: true });
        if (byName.TryGetValue(name.Text, out Linked? linked))
        {
            Redeclare(linked, specified, type, name, isInternal);
        }
        else
        {
            Entity entity = isInternal
                ? new Entity(name.Text, type, name.Span)
                : unit.Translation.Externals.Named(name.Text, type, name.Span);
            byName[name.Text] = linked = new Linked(entity, type, name.Span, isInternal) { IsThreadLocal = specified.IsThreadLocal };
        }

        var symbol = new LinkedSymbol(linked, visible is null ? type : TypeRules.Composite(visible.Type, type), name.Span);
        unit.Scopes.Declare(symbol);
        return symbol;
    }

    private void Redeclare(Linked linked, Specified specified, CType type, NameSyntax name, bool isInternal)
    {
        if (linked.RefusesParametersOf(type) || !Compatibility.Holds(linked.Type, type))
        {
            throw Invalid(
                $"conflicting types for `{name.Text}`: `{type}` here, and `{linked.Type}` before", name.Span, "6.7p4", linked.Span);
        }

        if (specified.IsThreadLocal != linked.IsThreadLocal)
        {
            throw Invalid($"only some declarations of `{name.Text}` are `_Thread_local`", name.Span, "6.7.1p3", linked.Span);
        }

        if (isInternal != linked.IsInternal)
        {
            (string now, string before) = isInternal ? ("internal", "external") : ("external", "internal");
            unit.Fault(
                TranslationFaults.ConflictingLinkage, $"`{name.Text}` has {now} linkage here, and {before} before", name.Span, linked.Span);
        }

        linked.Type = TypeRules.Composite(linked.Type, type);
    }
}
