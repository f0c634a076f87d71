using Cholera.Diagnostics;

namespace Cholera.Syntax;

/// <summary>A statement or a declaration. At file scope the only statement is <see cref="AsmSyntax"/>.</summary>
internal abstract record ItemSyntax(Span Span);

internal abstract record StatementSyntax(Span Span) : ItemSyntax(Span);

/// <summary><c>{ Items }</c></summary>
internal sealed record BlockSyntax(ImmutableArray<ItemSyntax> Items, Span CloseBrace, Span Span) : StatementSyntax(Span);

/// <summary>The expression is null in the null statement, which is also what <c>__attribute__((fallthrough));</c> becomes.</summary>
internal sealed record ExpressionStatementSyntax(ExpressionSyntax? Expression, Span Span) : StatementSyntax(Span);

internal sealed record LabeledSyntax(NameSyntax Label, StatementSyntax Body, Span Span) : StatementSyntax(Span);

/// <summary><c>case Value:</c>, or GNU <c>case Value ... Last:</c></summary>
internal sealed record CaseSyntax(ExpressionSyntax Value, ExpressionSyntax? Last, StatementSyntax Body, Span KeywordSpan, Span Span)
    : StatementSyntax(Span);

internal sealed record DefaultSyntax(StatementSyntax Body, Span KeywordSpan, Span Span) : StatementSyntax(Span);

internal sealed record IfSyntax(ExpressionSyntax Condition, StatementSyntax Then, StatementSyntax? Else, Span Span) : StatementSyntax(Span);

internal sealed record SwitchSyntax(ExpressionSyntax Value, StatementSyntax Body, Span Span) : StatementSyntax(Span);

internal sealed record WhileSyntax(ExpressionSyntax Condition, StatementSyntax Body, Span Span) : StatementSyntax(Span);

internal sealed record DoWhileSyntax(StatementSyntax Body, ExpressionSyntax Condition, Span Span) : StatementSyntax(Span);

/// <summary>The first clause is a declaration, a static assertion, an expression statement with an expression, or null.</summary>
internal sealed record ForSyntax(ItemSyntax? Initial, ExpressionSyntax? Condition, ExpressionSyntax? Step, StatementSyntax Body, Span Span)
    : StatementSyntax(Span);

internal sealed record GotoSyntax(NameSyntax Label, Span Span) : StatementSyntax(Span);

/// <summary>GNU <c>goto *Target;</c></summary>
internal sealed record ComputedGotoSyntax(ExpressionSyntax Target, Span Span) : StatementSyntax(Span);

internal sealed record ContinueSyntax(Span Span) : StatementSyntax(Span);

internal sealed record BreakSyntax(Span Span) : StatementSyntax(Span);

internal sealed record ReturnSyntax(ExpressionSyntax? Value, Span Span) : StatementSyntax(Span);

/// <summary>GNU <c>asm(…);</c>, whose contents are skipped.</summary>
internal sealed record AsmSyntax(Span Span) : StatementSyntax(Span);

/// <summary>
/// A source file after preprocessing. The annotations are the ACSL comments of the user's files, delimiters included, in order.
/// </summary>
internal sealed record TranslationUnitSyntax(
    SourceFile File, ImmutableArray<ItemSyntax> Items, ImmutableArray<Span> Annotations, Liberties Liberties);

/// <summary>The input of <c>check -e</c>. The result is its last item if that is an expression, with or without a semicolon.</summary>
internal sealed record SnippetSyntax(SourceFile File, ImmutableArray<ItemSyntax> Items, ExpressionSyntax? Result, Liberties Liberties);
