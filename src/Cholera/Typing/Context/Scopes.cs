using Cholera.Diagnostics;
using Cholera.Machine;
using static Cholera.Typing.Checking.Refusals;

namespace Cholera.Typing.Checking;

/// <summary>What an identifier is declared as.</summary>
internal abstract class Symbol(string name, Span span)
{
    public string Name { get; } = name;

    public Span Span { get; } = span;

    public Scope Scope { get; set; } = null!;

    /// <summary>The declaration of the same name that this one hides.</summary>
    public Symbol? Hidden { get; set; }
}

/// <summary>An object without linkage.</summary>
internal sealed class LocalSymbol(Variable variable) : Symbol(variable.Name!, variable.Span)
{
    public Variable Variable { get; } = variable;

    /// <summary>A parameter that was declared as an array or a function.</summary>
    public bool IsAdjusted { get; init; }
}

/// <summary>An object or a function with linkage, with the composite of the declarations that are visible here.</summary>
internal sealed class LinkedSymbol(Linked entity, CType type, Span span) : Symbol(entity.Name, span)
{
    public Linked Entity { get; } = entity;

    public CType Type { get; set; } = type;
}

/// <summary>The alignment is that of an <c>aligned</c> attribute, or 0.</summary>
internal sealed class TypedefSymbol(string name, Span span, CType type, int alignment) : Symbol(name, span)
{
    public CType Type { get; } = type;

    public int Alignment { get; } = alignment;
}

internal sealed class EnumeratorSymbol(string name, Span span, long value, IntegerType type) : Symbol(name, span)
{
    public long Value { get; } = value;

    public IntegerType Type { get; } = type;
}

/// <summary>A name whose declaration failed.</summary>
internal sealed class SpoiledSymbol(string name, Span span, Problem cause) : Symbol(name, span)
{
    public Problem Cause { get; } = cause;
}

internal sealed class TagSymbol(string name, Span span, CType type) : Symbol(name, span)
{
    /// <summary>An enumeration's type is settled at its closing brace.</summary>
    public CType Type { get; set; } = type;

    public string Keyword => Type is RecordType record ? (record.Definition.IsUnion ? "union" : "struct") : "enum";
}

internal enum ScopeKind
{
    File,
    Prototype,
    Block,
}

/// <summary>A place that no jump may enter: the scope of a variably modified name (6.8.6.1p1), or a statement expression.</summary>
internal sealed class Barrier(string description, Span span, Barrier? outer)
{
    public string Description { get; } = description;

    public Span Span { get; } = span;

    public Barrier? Outer { get; } = outer;
}

internal sealed class Scope(ScopeKind kind, Scope? outer)
{
    /// <summary>The scope of a definition's parameters becomes its body's.</summary>
    public ScopeKind Kind { get; set; } = kind;

    public Scope? Outer { get; } = outer;

    public List<Symbol> Symbols { get; } = [];

    /// <summary>The automatic variables that live as long as the block.</summary>
    public List<Variable> Variables { get; } = [];

    /// <summary>The objects of temporary lifetime (6.2.4p8) that no statement has yet claimed.</summary>
    public List<Variable> Temporaries { get; } = [];

    /// <summary>The innermost barrier around the point that the checker has reached.</summary>
    public Barrier? Barrier { get; set; } = outer?.Barrier;

    /// <summary>The temporaries of a statement that gets no block of its own live on, or the next statement would claim them.</summary>
    public void KeepTemporaries()
    {
        Variables.AddRange(Temporaries);
        Temporaries.Clear();
    }
}

/// <summary>The visible declarations (6.2.1). A look-up costs the same at any depth.</summary>
internal sealed class Scopes
{
    private readonly Dictionary<string, Symbol?> ordinary = [];
    private readonly Dictionary<string, Symbol?> tags = [];

    public Scope Current { get; private set; } = new(ScopeKind.File, null);

    public IEnumerable<Symbol> Visible => ordinary.Values.OfType<Symbol>();

    public Symbol? Find(string name) => ordinary.GetValueOrDefault(name);

    public Symbol? FindHere(string name) => Find(name) is { } symbol and not SpoiledSymbol && symbol.Scope == Current ? symbol : null;

    public TagSymbol? FindTag(string name) => (TagSymbol?)tags.GetValueOrDefault(name);

    public void Declare(Symbol symbol)
    {
        symbol.Scope = Current;
        Current.Symbols.Add(symbol);
        Show(symbol);
    }

    /// <summary>Declares an ordinary identifier that may be declared only once in its scope (6.7p3).</summary>
    public void DeclareOnce(Symbol symbol)
    {
        if (FindHere(symbol.Name) is { } earlier)
        {
            throw Redefinition(symbol.Name, symbol.Span, earlier, isSameKind: earlier.GetType() == symbol.GetType());
        }

        Declare(symbol);
    }

    public static ProblemException Redefinition(string name, Span span, Symbol earlier, bool isSameKind) =>
        Invalid($"redefinition of `{name}`{(isSameKind ? "" : " as a different kind of name")}", span, "6.7p3", earlier.Span);

    public Scope Enter(ScopeKind kind) => Current = new Scope(kind, Current);

    /// <summary>Enters again a scope that was left, as a function's body does that of its parameters.</summary>
    public void Resume(Scope scope)
    {
        Current = scope;
        scope.Symbols.ForEach(Show);
    }

    public void Leave()
    {
        for (int index = Current.Symbols.Count - 1; index >= 0; index--)
        {
            Symbol symbol = Current.Symbols[index];
            TableOf(symbol)[symbol.Name] = symbol.Hidden;
        }

        Current = Current.Outer!;
    }

    /// <summary>Leaves a block's scope, and makes the block.</summary>
    public Stmt.Block Close(List<Stmt> items, Span span)
    {
        var block = new Stmt.Block([.. Current.Variables, .. Current.Temporaries], [.. items], span);
        Leave();
        return block;
    }

    public void ReturnTo(Scope scope)
    {
        while (Current != scope)
        {
            Leave();
        }
    }

    private Dictionary<string, Symbol?> TableOf(Symbol symbol) => symbol is TagSymbol ? tags : ordinary;

    private void Show(Symbol symbol)
    {
        Dictionary<string, Symbol?> table = TableOf(symbol);
        symbol.Hidden = table.GetValueOrDefault(symbol.Name);
        table[symbol.Name] = symbol;
    }
}
