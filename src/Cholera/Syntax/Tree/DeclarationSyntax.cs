using Cholera.Diagnostics;

namespace Cholera.Syntax;

/// <summary><c>Specifiers Declarators;</c> (6.7)</summary>
internal sealed record DeclarationSyntax(
    SpecifiersSyntax Specifiers, ImmutableArray<InitDeclaratorSyntax> Declarators, Span Span) : ItemSyntax(Span);

/// <summary>The label is GNU's <c>asm("name")</c> after the declarator.</summary>
internal sealed record InitDeclaratorSyntax(
    DeclaratorSyntax Declarator, StringLiteralSyntax? AsmLabel, InitializerSyntax? Initializer, Span Span);

/// <summary>Stands for a declaration, and for a member of a structure. The message may be left out, as gcc and clang allow.</summary>
internal sealed record StaticAssertSyntax(ExpressionSyntax Condition, StringLiteralSyntax? Message, Span Span) : ItemSyntax(Span);

/// <summary>
/// A function definition (6.9.1), always at file scope. The declarator has a name, and its first derivation is a function.
/// The declarations are those between an old-style identifier list and the body.
/// </summary>
internal sealed record FunctionDefinitionSyntax(
    SpecifiersSyntax Specifiers, DeclaratorSyntax Declarator, ImmutableArray<DeclarationSyntax> ParameterDeclarations,
    BlockSyntax Body, Span Span)
    : ItemSyntax(Span);

/// <summary>
/// A declarator (6.7.6), abstract if it has no name. The derivations read outwards from the name:
/// <c>*a[3]</c> is [array, pointer], "array of pointer to"; so a type is built from the last to the first.
/// The attributes are all those written before, within or after it. An empty declarator's span is empty.
/// </summary>
internal sealed record DeclaratorSyntax(
    NameSyntax? Name, ImmutableArray<DerivationSyntax> Derivations, ImmutableArray<AttributeSyntax> Attributes, Span Span);

internal abstract record DerivationSyntax(Span Span);

[Flags]
internal enum QualifiersSyntax
{
    None = 0,
    Const = 1,
    Volatile = 2,
    Restrict = 4,
    Atomic = 8,
}

internal sealed record PointerDerivationSyntax(QualifiersSyntax Qualifiers, Span Span) : DerivationSyntax(Span);

/// <summary><c>[static Qualifiers Length]</c> or <c>[Qualifiers *]</c></summary>
internal sealed record ArrayDerivationSyntax(ExpressionSyntax? Length, QualifiersSyntax Qualifiers, bool IsStatic, bool IsStar, Span Span)
    : DerivationSyntax(Span);

/// <summary>A prototype, of at least one parameter: <c>(void)</c> is one unnamed parameter of type <c>void</c>.</summary>
internal sealed record FunctionDerivationSyntax(ImmutableArray<ParameterSyntax> Parameters, bool IsVariadic, Span Span) : DerivationSyntax(
    Span);

/// <summary>No prototype: <c>()</c> or <c>(a, b)</c>.</summary>
internal sealed record OldStyleDerivationSyntax(ImmutableArray<NameSyntax> Names, Span Span) : DerivationSyntax(Span);

internal sealed record ParameterSyntax(SpecifiersSyntax Specifiers, DeclaratorSyntax Declarator, Span Span);

/// <summary>A type name (6.7.7). Its declarator has no name, and its specifiers no storage class or function specifier.</summary>
internal sealed record TypeNameSyntax(SpecifiersSyntax Specifiers, DeclaratorSyntax Declarator, Span Span);

internal abstract record InitializerSyntax(Span Span);

internal sealed record ExpressionInitializerSyntax(ExpressionSyntax Value, Span Span) : InitializerSyntax(Span);

/// <summary><c>{ Items }</c>, which is empty in GNU's <c>{}</c>.</summary>
internal sealed record InitializerListSyntax(ImmutableArray<InitializerItemSyntax> Items, Span Span) : InitializerSyntax(Span);

internal sealed record InitializerItemSyntax(ImmutableArray<DesignatorSyntax> Designators, InitializerSyntax Value, Span Span);

internal abstract record DesignatorSyntax(Span Span);

/// <summary><c>.Member</c></summary>
internal sealed record MemberDesignatorSyntax(NameSyntax Member, Span Span) : DesignatorSyntax(Span);

/// <summary><c>[Index]</c>, or GNU <c>[Index ... Last]</c></summary>
internal sealed record IndexDesignatorSyntax(ExpressionSyntax Index, ExpressionSyntax? Last, Span Span) : DesignatorSyntax(Span);
