using Cholera.Diagnostics;
using Cholera.Machine;

namespace Cholera.Typing.Checking;

/// <summary>An object or a function with linkage, over all the units that declare it.</summary>
internal sealed class Entity(string name, CType type, Span span)
{
    public string Name { get; } = name;

    public Variable? Variable { get; } = type is FunctionType ? null : new Variable(name, type, ObjectKind.Static, span);

    public Function? Function { get; } = type is FunctionType signature ? new Function(name, signature, span) : null;

    public object Symbol => (object?)Variable ?? Function!;

    public bool IsInternal { get; set; }

    public Span? Definition { get; set; }

    public bool IsDefinedByUser { get; set; }

    /// <summary>The type that a system header or the library's source gives it.</summary>
    public CType? LibraryType { get; set; }

    /// <summary>What each of the user's units takes it to be.</summary>
    public List<Linked> Declarations { get; } = [];

    /// <summary>A unit's inline definition, which is not an external one (6.7.4p7).</summary>
    public Linked? Inline { get; set; }

    public void Adopt(Linked definition)
    {
        Span place = (Definition = definition.Definition)!.Value;
        if (Variable is not null)
        {
            (Variable.Type, Variable.Span) = (definition.Type, place);
        }
        else if (definition.Body is { } body)
        {
            (Function!.Type, Function.Span, Function.Body) = (body.Type, place, body.Block);
            (Function.Parameters, Function.FurtherArguments) = (body.Parameters, body.Further);
        }
    }
}

/// <summary>Joins the declarations of all translation units (6.2.2p2, 6.2.7p2, 6.9p5).</summary>
internal sealed class Externals(Report report, bool links)
{
    private readonly Dictionary<string, Entity> functions = [];
    private readonly Dictionary<string, Entity> objects = [];
    private readonly Dictionary<object, Entity> bySymbol = [];

    /// <summary>What the user's files define, and the program therefore holds whether it is used or not.</summary>
    public List<Entity> Roots { get; } = [];

    /// <summary>A snippet's variables.</summary>
    public List<Variable> Shown { get; } = [];

    public Entity? Main => Find("main", isFunction: true) is { IsDefinedByUser: true } main ? main : null;

    public Entity? Find(string name, bool isFunction) => (isFunction ? functions : objects).GetValueOrDefault(name);

    /// <summary>Null for a variable without linkage.</summary>
    public Entity? Of(object symbol) => bySymbol.GetValueOrDefault(symbol);

    public Entity Named(string name, CType type, Span span)
    {
        Dictionary<string, Entity> table = type is FunctionType ? functions : objects;
        if (!table.TryGetValue(name, out Entity? entity))
        {
            table[name] = entity = new Entity(name, type, span);
            bySymbol[entity.Symbol] = entity;
        }

        return entity;
    }

    /// <summary>The user's definition of a name takes the place of the library's, as with a static library.</summary>
    public void Add(Linked linked, bool isLibrary)
    {
        Entity entity = linked.Entity;
        (bySymbol[entity.Symbol], entity.IsInternal) = (entity, linked.IsInternal);
        bool isSystem = isLibrary || (linked.Definition ?? linked.Span).File is { IsSystem: true };
        if (isSystem)
        {
            entity.LibraryType ??= linked.Type;
        }
        else if (!linked.IsInternal && links)
        {
            Compare(linked);
            entity.Declarations.Add(linked);
        }

        if (linked.Definition is not { } place || (isLibrary && entity.Definition is not null))
        {
            return;
        }

        if (entity.Function is not null && !linked.IsInternal && !linked.IsExported && links)
        {
            entity.Inline ??= linked;
        }
        else if (entity.IsDefinedByUser && links)
        {
            report.Add(Problem.Invalid($"`{entity.Name}` is defined in two files", place, "6.9p5").WithNote(
                entity.Definition!.Value, "the other definition is here"));
        }
        else
        {
            entity.Adopt(linked);
            entity.IsDefinedByUser = !isLibrary;

            // Compilers emit a `static inline` function only where it is used, and headers rely on that.
            if (!isSystem && !(links && linked is { IsInternal: true, IsDeclaredInline: true }))
            {
                Roots.Add(entity);
            }
        }
    }

    private void Compare(Linked linked)
    {
        Entity entity = linked.Entity;
        Linked? other = Find(entity.Name, isFunction: entity.Function is null)?.Declarations.FirstOrDefault()
            ?? entity.Declarations.Find(earlier => !Agree(earlier, linked) || !Agree(linked, earlier));
        if (other is not null)
        {
            string message = Spell(linked) == Spell(other)
                ? $"`{entity.Name}` is `{Spell(linked)}`, and another file defines that type differently"
                : $"`{entity.Name}` is `{Spell(linked)}` here, and `{Spell(other)}` in another file";
            Fault(TranslationFaults.IncompatibleDeclarations, message, linked, other);
        }
        else if (entity.Declarations.Find(earlier => IsMisaligned(earlier, linked) || IsMisaligned(linked, earlier)) is { } unaligned)
        {
            Fault(TranslationFaults.ConflictingAlignment, $"`{entity.Name}` has a different alignment in another file", linked, unaligned);
        }
    }

    private static string Spell(Linked linked) => (linked.IsThreadLocal ? "_Thread_local " : "") + linked.Type;

    private static bool Agree(Linked left, Linked right) =>
        left.IsThreadLocal == right.IsThreadLocal && !left.RefusesParametersOf(right.Type)
            && Compatibility.HoldsAcrossUnits(left.Type, right.Type);

    private static bool IsMisaligned(Linked left, Linked right) =>
        left.AlignAs != 0 && left.AlignAs != right.AlignAs && (right.AlignAs != 0 || right.Definition is not null);

    private void Fault(UndefinedKind kind, string message, Linked linked, Linked other) =>
        report.Add(Problem.Undefined(kind, message, linked.Span).WithNote(other.Span, "the other declaration is here"));
}
