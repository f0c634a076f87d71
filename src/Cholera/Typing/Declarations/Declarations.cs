using System.Text;
using Cholera.Diagnostics;
using Cholera.Machine;
using Cholera.Syntax;
using static Cholera.Typing.Checking.Refusals;

namespace Cholera.Typing.Checking;

/// <summary>Checks declarations (6.7), and adds the statements that they amount to in a block to a list.</summary>
internal sealed class Declarations(Unit unit)
{
    public void Check(DeclarationSyntax syntax, List<Stmt> items, bool isInFor = false)
    {
        List<Extent> extents = [];
        Specified specified = null!;
        Problem? failure = unit.Attempt(() => specified = unit.Specifiers.Check(syntax.Specifiers, extents, syntax.Declarators.IsEmpty));
        if (failure is null && syntax.Declarators.IsEmpty)
        {
            CheckEmpty(syntax, specified, isInFor);
        }
        else if (isInFor && unit.Scopes.Current.Symbols is [var declared, ..])
        {
            unit.Pedantic(
                $"a `for` statement may declare only automatic variables, and `{declared.Name}` is not one", declared.Span, "6.8.5p3");
        }

        foreach (InitDeclaratorSyntax item in syntax.Declarators)
        {
            NameSyntax name = item.Declarator.Name!;
            if ((failure ?? unit.Attempt(() => Declare(specified, item, extents, items, isInFor))) is { } problem)
            {
                unit.Scopes.Declare(new SpoiledSymbol(name.Text, name.Span, problem));
            }
        }
    }

    public void Assert(StaticAssertSyntax syntax)
    {
        if (unit.Expressions.IntegerConstant(syntax.Condition, "a static assertion's condition", "6.7.10p3") == 0)
        {
            IEnumerable<string> letters = (syntax.Message?.Elements ?? []).Select(element =>
                Rune.TryCreate(element.Value, out Rune rune) && !Rune.IsControl(rune) ? rune.ToString() : " ");
            throw Invalid(
                $"static assertion failed{(syntax.Message is null ? "" : ": ")}{string.Concat(letters)}", syntax.Condition.Span,
                "6.7.10p2");
        }
    }

    public static void RefuseFunctionSpecifiers(Specified specified, Span span)
    {
        if (specified.IsInline || specified.IsNoReturn)
        {
            throw Invalid($"only a function can be `{(specified.IsInline ? "inline" : "_Noreturn")}`", span, "6.7.4p2");
        }
    }

    /// <summary>Refuses an object that the machine's memory cannot hold.</summary>
    public static void RequireRoom(CType type, Span span)
    {
        if (type.Size > SyntaxLimits.ObjectBytes)
        {
            throw Problem.Limit(
                $"this object has {type.Size:N0} bytes, over the object size limit of {SyntaxLimits.ObjectBytes:N0}", span).Raise();
        }
    }

    private void CheckEmpty(DeclarationSyntax syntax, Specified specified, bool isInFor)
    {
        RefuseFunctionSpecifiers(specified, syntax.Span);
        bool declares = syntax.Specifiers.Items.Any(item => item switch
        {
            StructSpecifierSyntax { Tag: { } tag } record => record.Body is not null || syntax.Specifiers.Items.Length == 1
                || unit.Scopes.FindTag(tag.Text)!.Span == tag.Span,
            EnumSpecifierSyntax enumeration => !enumeration.Enumerators.IsEmpty || syntax.Specifiers.Items.Length == 1,
            _ => false,
        });
        if (!declares || isInFor)
        {
            unit.Pedantic($"this declares {(isInFor ? "no variable" : "nothing")}", syntax.Span, isInFor ? "6.8.5p3" : "6.7p2");
        }
    }

    private void Declare(Specified specified, InitDeclaratorSyntax syntax, List<Extent> extents, List<Stmt> items, bool isInFor)
    {
        NameSyntax name = syntax.Declarator.Name!;
        Declared declared = specified.IsInferred
            && syntax is { Initializer: ExpressionInitializerSyntax single, Declarator.Derivations: [] }
            ? new Declared(unit.Initialisers.TypeOf(single).Qualified(specified.Type.Qualifiers), specified.Attributes, null)
            : unit.Declarators.Check(specified, syntax.Declarator, extents);
        bool isAtFileScope = unit.Scopes.Current.Kind == ScopeKind.File;
        if (syntax.AsmLabel is { Span.File.IsSystem: false } && unit.Translation.Options.Links)
        {
            throw Unsupported("assembly names", syntax.AsmLabel.Span);
        }

        if (isInFor && (specified.Storage is not (Storage.None or Storage.Auto or Storage.Register) || declared.Type is FunctionType))
        {
            throw Invalid($"a `for` statement may declare only automatic variables, and `{name.Text}` is not one", name.Span, "6.8.5p3");
        }

        if (isAtFileScope && specified.Storage is Storage.Auto or Storage.Register)
        {
            throw Invalid("`auto` and `register` cannot be used at file scope", name.Span, "6.9p2");
        }

        bool isFunction = declared.Type is FunctionType && specified.Storage != Storage.Typedef;
        if (!isFunction)
        {
            RefuseFunctionSpecifiers(specified, name.Span);
        }

        if (syntax.Initializer is not null && (isFunction || specified.Storage == Storage.Typedef))
        {
            throw Invalid($"`{name.Text}` is not an object, so it cannot have an initialiser", syntax.Initializer.Span, "6.7.9p3");
        }

        unit.Extents.Declare(extents, items, areOfOneDeclarator: true);
        if (specified.Storage == Storage.Typedef)
        {
            DeclareTypedef(specified, declared, name);
        }
        else if (isFunction)
        {
            unit.Linkage.DeclareFunction(specified, declared, name, isDefinition: false);
        }
        else if (isAtFileScope || specified.Storage == Storage.Extern)
        {
            unit.Linkage.DeclareObject(specified, declared, name, syntax.Initializer);
        }
        else
        {
            DeclareLocal(specified, declared, syntax, items);
        }

        if (declared.Type.IsVariablyModified)
        {
            Scope scope = unit.Scopes.Current;
            scope.Barrier = new Barrier($"the scope of `{name.Text}`, whose type is variably modified", name.Span, scope.Barrier);
        }
    }

    private void DeclareTypedef(Specified specified, Declared declared, NameSyntax name)
    {
        (CType type, int alignment) = (declared.Type, declared.Attributes.Alignment);
        if (specified.AlignAs is not null)
        {
            throw Invalid("a typedef cannot have `_Alignas`", name.Span, "6.7.5p2");
        }

        if (alignment > 0 && alignment < type.Alignment)
        {
            throw Unsupported("a typedef that lowers a type's alignment", name.Span);
        }

        var symbol = new TypedefSymbol(name.Text, name.Span, type, alignment);
        if (unit.Scopes.FindHere(name.Text) is not TypedefSymbol earlier)
        {
            unit.Scopes.DeclareOnce(symbol);
        }
        else if (type.IsVariablyModified || !TypeRules.AreSame(earlier.Type, type))
        {
            throw Invalid(
                $"the typedef `{name.Text}` is redefined as `{type}`, and was `{earlier.Type}`", name.Span, "6.7p3", earlier.Span);
        }

        if (type is RecordType { Qualifiers: Qualifiers.None } record)
        {
            record.Definition.Alias ??= name.Text;
        }
    }

    private void DeclareLocal(Specified specified, Declared declared, InitDeclaratorSyntax syntax, List<Stmt> items)
    {
        (NameSyntax name, CType type, bool isStatic) = (syntax.Declarator.Name!, declared.Type, specified.Storage == Storage.Static);
        CheckLocal(specified, type, syntax);
        bool isShown = unit.Snippet is { IsAtTop: true } && !type.IsVariablyModified;
        var variable = new Variable(name.Text, type, isStatic || isShown ? ObjectKind.Static : ObjectKind.Automatic, name.Span)
        {
            Alignment = Declarators.Alignment(specified, declared, name.Span),
        };
        unit.Scopes.DeclareOnce(new LocalSymbol(variable));
        if (specified.Storage == Storage.Register)
        {
            unit.Registers.Add(variable);
        }

        if (specified.IsThreadLocal)
        {
            unit.StaticValues.ThreadLocals.Add(variable);
        }

        Expr? initialiser = syntax.Initializer is null ? null : unit.Initialisers.Check(type, syntax.Initializer);
        variable.Type = Initialisers.Completed(type, initialiser);
        RequireRoom(variable.Type, name.Span);
        if (isShown)
        {
            unit.Snippet!.Show(variable);
        }

        if (variable.IsAutomatic)
        {
            unit.Scopes.Current.Variables.Add(variable);
            items.Add(type.HasVariableSize
                ? new Stmt.Reserve(variable, unit.Extents.SizeOf(type, name.Span), syntax.Span)
                : unit.Statements.EndTemporaries(new Stmt.Declare(variable, initialiser, syntax.Span)));
        }
        else if (initialiser is not null)
        {
            variable.Initialiser = isStatic ? unit.StaticValues.Require(initialiser) : unit.StaticValues.Fold(initialiser);
            unit.Constants.Initialised.Add(variable);
            if (variable.Initialiser is null)
            {
                items.Add(unit.Statements.EndTemporaries(new Stmt.Declare(variable, initialiser, syntax.Span)));
            }
        }

        if (isStatic && !type.Innermost.IsConst)
        {
            unit.Function?.NotInline ??= new Note(name.Span, $"define the modifiable static object `{name.Text}`");
        }
    }

    private void CheckLocal(Specified specified, CType type, InitDeclaratorSyntax syntax)
    {
        NameSyntax name = syntax.Declarator.Name!;
        if (specified.IsThreadLocal && specified.Storage != Storage.Static)
        {
            throw Invalid("in a block, `_Thread_local` needs `static` or `extern`", name.Span, "6.7.1p3");
        }

        if (specified.Storage == Storage.Static && type.HasVariableSize)
        {
            throw Invalid($"the variable-length array `{name.Text}` cannot be `static`", name.Span, "6.7.6.2p2");
        }

        if (specified.Storage == Storage.Register && specified.AlignAs is not null)
        {
            throw Invalid("a `register` variable cannot have `_Alignas`", name.Span, "6.7.5p2");
        }

        if (syntax.Initializer is null || type is not ArrayType)
        {
            unit.RequireComplete(type, $"the variable `{name.Text}` has the", name.Span, "6.7p7");
        }
    }
}
