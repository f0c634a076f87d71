using Cholera.Diagnostics;

namespace Cholera.Syntax;

/// <summary>
/// Declaration specifiers in the order written. The checker judges their combination. With C89's implicit <c>int</c>
/// none of them names a type, and in <c>main() {}</c> there are none at all.
/// </summary>
internal sealed record SpecifiersSyntax(ImmutableArray<SpecifierSyntax> Items, Span Span)
{
    public bool Has(SpecifierKeyword keyword) => Items.Any(item => item is KeywordSpecifierSyntax word && word.Keyword == keyword);
}

internal abstract record SpecifierSyntax(Span Span);

internal enum SpecifierKeyword
{
    Typedef,
    Extern,
    Static,
    ThreadLocal,
    Auto,
    Register,
    Inline,
    Noreturn,
    Const,
    Volatile,
    Restrict,
    Atomic,
    Void,
    Char,
    Short,
    Int,
    Long,
    Float,
    Double,
    Signed,
    Unsigned,
    Bool,
    Complex,
    Imaginary,
    Int128,

    /// <summary>GNU <c>__auto_type</c></summary>
    AutoType,
}

internal sealed record KeywordSpecifierSyntax(SpecifierKeyword Keyword, Span Span) : SpecifierSyntax(Span);

/// <summary>A typedef name in scope. Predeclared are <c>__builtin_va_list</c>, <c>__int128_t</c> and <c>__uint128_t</c>.</summary>
internal sealed record TypedefNameSyntax(string Name, Span Span) : SpecifierSyntax(Span);

/// <summary>A floating type outside C17, such as <c>_Float128</c> or <c>_Decimal32</c>, that the program has not declared itself.</summary>
internal sealed record ExtendedFloatSyntax(string Name, Span Span) : SpecifierSyntax(Span);

/// <summary><c>_Atomic(Type)</c></summary>
internal sealed record AtomicTypeSyntax(TypeNameSyntax Type, Span Span) : SpecifierSyntax(Span);

/// <summary>GNU <c>__typeof__(…)</c>, of either a type or an expression.</summary>
internal sealed record TypeOfSyntax(TypeNameSyntax? Type, ExpressionSyntax? Expression, Span Span) : SpecifierSyntax(Span);

/// <summary><c>_Alignas(…)</c>, of either a type or an expression.</summary>
internal sealed record AlignAsSyntax(TypeNameSyntax? Type, ExpressionSyntax? Expression, Span Span) : SpecifierSyntax(Span);

/// <summary>
/// One entry of <c>__attribute__((…))</c>. The name has lost its underscores: <c>__packed__</c> is <c>packed</c>.
/// A bare word among the arguments, as in <c>format(printf, 1, 2)</c>, is an identifier that need not be declared.
/// </summary>
internal sealed record AttributeSyntax(string Name, ImmutableArray<ExpressionSyntax> Arguments, Span Span) : SpecifierSyntax(Span);

/// <summary>
/// A structure or union specifier (6.7.2.1). Its attributes are those after the keyword and after the closing brace.
/// The packing is the greatest alignment of a member under <c>#pragma pack</c>, or null.
/// </summary>
internal sealed record StructSpecifierSyntax(
    bool IsUnion, NameSyntax? Tag, StructBodySyntax? Body, ImmutableArray<AttributeSyntax> Attributes, int? Packing, Span Span)
    : SpecifierSyntax(Span);

/// <summary>Each member is a <see cref="MemberDeclarationSyntax"/> or a <see cref="StaticAssertSyntax"/>. There may be none.</summary>
internal sealed record StructBodySyntax(ImmutableArray<ItemSyntax> Members, Span Span);

/// <summary>An anonymous structure or union has no declarators. The specifiers have no storage class or function specifier.</summary>
internal sealed record MemberDeclarationSyntax(SpecifiersSyntax Specifiers, ImmutableArray<MemberDeclaratorSyntax> Declarators, Span Span)
    : ItemSyntax(Span);

/// <summary>The declarator of an unnamed bit-field is empty.</summary>
internal sealed record MemberDeclaratorSyntax(DeclaratorSyntax Declarator, ExpressionSyntax? Width, Span Span);

/// <summary>An enumeration specifier (6.7.2.2). It has enumerators exactly when it has braces.</summary>
internal sealed record EnumSpecifierSyntax(
    NameSyntax? Tag, ImmutableArray<EnumeratorSyntax> Enumerators, ImmutableArray<AttributeSyntax> Attributes, Span Span)
    : SpecifierSyntax(Span);

internal sealed record EnumeratorSyntax(NameSyntax Name, ExpressionSyntax? Value, Span Span);
