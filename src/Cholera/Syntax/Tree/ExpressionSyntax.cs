using Cholera.Diagnostics;

namespace Cholera.Syntax;

/// <summary>An identifier where it is written.</summary>
internal sealed record NameSyntax(string Text, Span Span);

/// <summary>An expression as it is written (6.5). <c>__extension__</c> leaves no trace.</summary>
internal abstract record ExpressionSyntax(Span Span);

internal sealed record IdentifierSyntax(string Name, Span Span) : ExpressionSyntax(Span);

internal sealed record ParenthesizedSyntax(ExpressionSyntax Inner, Span Span) : ExpressionSyntax(Span);

/// <summary><c>_Generic(Controlling, Associations)</c></summary>
internal sealed record GenericSelectionSyntax(
    ExpressionSyntax Controlling, ImmutableArray<GenericAssociationSyntax> Associations, Span Span)
    : ExpressionSyntax(Span);

/// <summary>The type is null for <c>default</c>.</summary>
internal sealed record GenericAssociationSyntax(TypeNameSyntax? Type, ExpressionSyntax Value, Span Span);

/// <summary><c>Array[Index]</c></summary>
internal sealed record SubscriptSyntax(ExpressionSyntax Array, ExpressionSyntax Index, Span Span) : ExpressionSyntax(Span);

internal sealed record CallSyntax(ExpressionSyntax Callee, ImmutableArray<ExpressionSyntax> Arguments, Span Span) : ExpressionSyntax(Span);

/// <summary><c>Operand.Member</c> or <c>Operand->Member</c></summary>
internal sealed record MemberAccessSyntax(ExpressionSyntax Operand, bool IsArrow, NameSyntax Member, Span OperatorSpan, Span Span)
    : ExpressionSyntax(Span);

internal sealed record CompoundLiteralSyntax(TypeNameSyntax Type, InitializerListSyntax Initializer, Span Span) : ExpressionSyntax(Span);

internal enum UnaryOperatorSyntax
{
    PreIncrement,
    PreDecrement,
    PostIncrement,
    PostDecrement,
    AddressOf,
    Dereference,
    Plus,
    Minus,
    BitwiseNot,
    LogicalNot,

    /// <summary>GNU <c>__real__</c></summary>
    Real,

    /// <summary>GNU <c>__imag__</c></summary>
    Imaginary,
}

internal sealed record UnarySyntax(UnaryOperatorSyntax Operator, ExpressionSyntax Operand, Span OperatorSpan, Span Span)
    : ExpressionSyntax(Span);

internal sealed record SizeOfExpressionSyntax(ExpressionSyntax Operand, Span Span) : ExpressionSyntax(Span);

internal sealed record SizeOfTypeSyntax(TypeNameSyntax Type, Span Span) : ExpressionSyntax(Span);

/// <summary>GNU <c>__alignof__ expression</c></summary>
internal sealed record AlignOfExpressionSyntax(ExpressionSyntax Operand, Span Span) : ExpressionSyntax(Span);

internal sealed record AlignOfTypeSyntax(TypeNameSyntax Type, Span Span) : ExpressionSyntax(Span);

internal sealed record CastSyntax(TypeNameSyntax Type, ExpressionSyntax Operand, Span Span) : ExpressionSyntax(Span);

internal enum BinaryOperatorSyntax
{
    Multiply,
    Divide,
    Remainder,
    Add,
    Subtract,
    ShiftLeft,
    ShiftRight,
    Less,
    Greater,
    LessOrEqual,
    GreaterOrEqual,
    Equal,
    NotEqual,
    BitwiseAnd,
    BitwiseXor,
    BitwiseOr,
    LogicalAnd,
    LogicalOr,
    Comma,
}

internal sealed record BinarySyntax(
    BinaryOperatorSyntax Operator, ExpressionSyntax Left, ExpressionSyntax Right, Span OperatorSpan, Span Span)
    : ExpressionSyntax(Span);

/// <summary>The operator is null for plain <c>=</c>.</summary>
internal sealed record AssignmentSyntax(
    BinaryOperatorSyntax? Operator, ExpressionSyntax Target, ExpressionSyntax Value, Span OperatorSpan, Span Span) : ExpressionSyntax(Span);

/// <summary>The middle operand is null in GNU <c>a ?: b</c>. The operator's span is that of <c>?</c>.</summary>
internal sealed record ConditionalSyntax(
    ExpressionSyntax Condition, ExpressionSyntax? WhenTrue, ExpressionSyntax WhenFalse, Span OperatorSpan, Span Span)
    : ExpressionSyntax(Span);

/// <summary>GNU <c>({ … })</c></summary>
internal sealed record StatementExpressionSyntax(BlockSyntax Body, Span Span) : ExpressionSyntax(Span);

/// <summary>GNU <c>&amp;&amp;label</c></summary>
internal sealed record LabelAddressSyntax(NameSyntax Label, Span Span) : ExpressionSyntax(Span);

/// <summary><c>__builtin_va_arg(List, Type)</c></summary>
internal sealed record VaArgSyntax(ExpressionSyntax List, TypeNameSyntax Type, Span Span) : ExpressionSyntax(Span);

/// <summary><c>__builtin_offsetof(Type, Path)</c>. The path starts with a member and holds no range.</summary>
internal sealed record OffsetOfSyntax(TypeNameSyntax Type, ImmutableArray<DesignatorSyntax> Path, Span Span) : ExpressionSyntax(Span);

/// <summary><c>__builtin_types_compatible_p(Left, Right)</c></summary>
internal sealed record TypesCompatibleSyntax(TypeNameSyntax Left, TypeNameSyntax Right, Span Span) : ExpressionSyntax(Span);
