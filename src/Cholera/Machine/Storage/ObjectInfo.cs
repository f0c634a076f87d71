using Cholera.Diagnostics;

namespace Cholera.Machine;

internal enum ObjectKind
{
    Automatic,
    Static,
    StringLiteral,
    Allocated,
    Function,

    /// <summary>The further arguments of a call of a variadic function.</summary>
    Arguments,

    /// <summary>State of the library or of the host environment.</summary>
    Library,
}

/// <summary>What all the allocations of one declaration, or of one call of an allocation function, have in common.</summary>
internal sealed class ObjectInfo(ObjectKind kind, string? name, CType? type, Span span, int alignment = 0)
{
    public const int LeastAlignment = 16;

    /// <summary>Null if the object has no declared type, and takes its effective type from what is stored (6.5p6).</summary>
    public readonly CType? Type = type;

    public ObjectKind Kind { get; } = kind;

    public string? Name { get; } = name;

    public Span Span { get; } = span;

    public int Alignment { get; } = Math.Max(LeastAlignment, Math.Max(alignment, type?.Alignment ?? 0));

    /// <summary>It holds a structure that is no lvalue, for one full expression (6.2.4p8).</summary>
    public bool IsTemporary { get; init; }

    /// <summary>For <see cref="ObjectKind.Arguments"/>.</summary>
    public ImmutableArray<CType> ArgumentTypes { get; init; } = [];

    /// <summary>The fresh contents that were asked for last.</summary>
    public Blank? Blank { get; set; }

    public override string ToString() => Kind switch
    {
        ObjectKind.StringLiteral => "a string literal",
        ObjectKind.Allocated => "allocated memory",
        ObjectKind.Arguments => "the arguments of a call",
        ObjectKind.Library => Name ?? "an object of the library",
        _ => IsTemporary ? "a temporary structure" : Name is null ? "an unnamed object" : $"`{Name}`",
    };
}
