using Cholera.Diagnostics;
using Cholera.Machine;

namespace Cholera.Typing;

/// <summary>An object of the program. All declarations that are linked, in every file, share one.</summary>
internal sealed class Variable(string? name, CType type, ObjectKind kind, Span span)
{
    /// <summary>Null for a literal, or a variable that the type checker made.</summary>
    public string? Name { get; } = name;

    /// <summary>The type of the definition, once there is one.</summary>
    public CType Type { get; set; } = type;

    /// <summary>Automatic, static or string literal.</summary>
    public ObjectKind Kind { get; } = kind;

    public Span Span { get; set; } = span;

    /// <summary>From <c>_Alignas</c>; 0 for the type's own.</summary>
    public int Alignment { get; set; }

    /// <summary>A static object's constant initialiser, converted to its type; null for zero.</summary>
    public Expr? Initialiser { get; set; }

    /// <summary>The N of a parameter declared <c>[static N]</c> with a constant N, in bytes.</summary>
    public long PromisedBytes { get; set; }

    /// <summary>
    /// An automatic variable's slot in its frame, or a static object's in memory. <see cref="Numbering"/> sets it and the next two.
    /// </summary>
    public int Slot { get; set; }

    /// <summary>
    /// Its slot holds a pointer to it. Otherwise it is a scalar whose address is never taken, and its slot holds its value.
    /// </summary>
    public bool IsInMemory { get; set; }

    /// <summary>The block that it lives in, which for a parameter is the function's body.</summary>
    public Stmt.Block? Scope { get; set; }

    /// <inheritdoc cref="ObjectInfo.IsTemporary"/>
    public bool IsTemporary { get; init; }

    public bool IsAutomatic => Kind == ObjectKind.Automatic;

    /// <summary>Describes the objects that it names.</summary>
    public ObjectInfo Info => field ??= new ObjectInfo(Kind, Name, Type, Span, Alignment) { IsTemporary = IsTemporary };

    /// <summary>The first contents of an automatic one of fixed size, once one has been made.</summary>
    public Blank? Blank { get; set; }
}

/// <summary>A function of the program or of the library. All declarations that are linked, in every file, share one.</summary>
internal sealed class Function(string name, FunctionType type, Span span)
{
    public string Name { get; } = name;

    /// <summary>The type of the definition, once there is one. For a library function, that is its header's prototype.</summary>
    public FunctionType Type { get; set; } = type;

    public Span Span { get; set; } = span;

    public bool IsNoReturn { get; set; }

    /// <summary>With their declared types, adjusted. They are not among the body's variables.</summary>
    public ImmutableArray<Variable> Parameters { get; set; } = [];

    /// <summary>
    /// An unnamed <c>void *</c> in a variadic function, not among the body's variables: it points to the further arguments.
    /// </summary>
    public Variable? FurtherArguments { get; set; }

    /// <summary>Null for a function that <see cref="Native"/> implements, and for one without a definition in an unlinked unit.</summary>
    public Stmt.Block? Body { get; set; }

    public NativeFunction? Native { get; set; }

    /// <summary>The slot in memory that a pointer to it names. <see cref="Numbering"/> sets it and the rest.</summary>
    public int Slot { get; set; }

    /// <summary>Parameters first, then every variable of every block, by slot.</summary>
    public ImmutableArray<Variable> Variables { get; set; } = [];

    /// <summary>The library's own functions make their promises by checking their arguments.</summary>
    public bool HasRestrictParameter { get; set; }

    /// <summary>Each <c>setjmp</c> in it.</summary>
    public ImmutableArray<Stmt.SetJump> Landings { get; set; } = [];
}

/// <summary>A linked program.</summary>
/// <param name="Statics">Every object of static storage duration, string literals included.</param>
/// <param name="Functions">Every function that is defined, or that comes from the library and is used.</param>
/// <param name="Entry">
/// What the environment calls, with no arguments or with <c>argc</c> and <c>argv</c>; its result is the exit status.
/// </param>
internal sealed record TypedProgram(ImmutableArray<Variable> Statics, ImmutableArray<Function> Functions, Function? Entry);
