using Cholera.Diagnostics;
using Cholera.Machine;
using Cholera.Syntax;
using static Cholera.Typing.Checking.Refusals;

namespace Cholera.Typing.Checking;

/// <summary>Checks the unary and binary operators that compute a value (6.5.3.3, 6.5.5 to 6.5.14, 6.5.17).</summary>
internal sealed class Operators(Unit unit)
{
    public static BinaryOperator Meaning(BinaryOperatorSyntax op) => op switch
    {
        BinaryOperatorSyntax.Multiply => BinaryOperator.Multiply,
        BinaryOperatorSyntax.Divide => BinaryOperator.Divide,
        BinaryOperatorSyntax.Remainder => BinaryOperator.Remainder,
        BinaryOperatorSyntax.Add => BinaryOperator.Add,
        BinaryOperatorSyntax.Subtract => BinaryOperator.Subtract,
        BinaryOperatorSyntax.ShiftLeft => BinaryOperator.ShiftLeft,
        BinaryOperatorSyntax.ShiftRight => BinaryOperator.ShiftRight,
        BinaryOperatorSyntax.Less => BinaryOperator.Less,
        BinaryOperatorSyntax.Greater => BinaryOperator.Greater,
        BinaryOperatorSyntax.LessOrEqual => BinaryOperator.LessOrEqual,
        BinaryOperatorSyntax.GreaterOrEqual => BinaryOperator.GreaterOrEqual,
        BinaryOperatorSyntax.Equal => BinaryOperator.Equal,
        BinaryOperatorSyntax.NotEqual => BinaryOperator.NotEqual,
        BinaryOperatorSyntax.BitwiseAnd => BinaryOperator.And,
        BinaryOperatorSyntax.BitwiseXor => BinaryOperator.Xor,
        _ => BinaryOperator.Or,
    };

    /// <summary>Whether the operator takes two numbers of these types.</summary>
    public static bool Takes(BinaryOperator op, CType left, CType right) => op switch
    {
        <= BinaryOperator.Divide or BinaryOperator.Equal or BinaryOperator.NotEqual => left.IsArithmetic && right.IsArithmetic,
        _ when op.IsComparison => left.IsReal && right.IsReal,
        _ => left is IntegerType && right is IntegerType,
    };

    public static ProblemException Mismatch(string symbol, Expr left, Expr right, Span span, string clause) =>
        Problem.Invalid($"`{symbol}` cannot be applied to `{left.Type}` and `{right.Type}`", span, clause).Raise();

    public Expr Unary(UnarySyntax syntax)
    {
        if (syntax.Operator == UnaryOperatorSyntax.LogicalNot)
        {
            return new Expr.Unary(UnaryOperator.Not, unit.Expressions.Condition(syntax.Operand, "6.5.3.3p1"), unit.Target.Int, syntax.Span);
        }

        Expr value = unit.Expressions.Value(syntax.Operand);
        CType type = unit.Operands.PromotedType(value);
        return (syntax.Operator, type) switch
        {
            (UnaryOperatorSyntax.Plus, { IsArithmetic: true }) => new Expr.Convert(value, type, syntax.Span),
            (UnaryOperatorSyntax.Minus, { IsArithmetic: true }) => Apply(UnaryOperator.Negate, type),
            (UnaryOperatorSyntax.BitwiseNot, IntegerType or ComplexType) => Apply(UnaryOperator.Complement, type),
            (UnaryOperatorSyntax.Real, ComplexType complex) => Apply(UnaryOperator.RealPart, complex.Part),
            (UnaryOperatorSyntax.Imaginary, ComplexType complex) => Apply(UnaryOperator.ImaginaryPart, complex.Part),
            (UnaryOperatorSyntax.Real, { IsReal: true }) => value,
            (UnaryOperatorSyntax.Imaginary, { IsReal: true }) =>
                Nodes.Then(value, Nodes.Convert(Nodes.Integer(0, unit.Target.Int, syntax.Span), value.Type), syntax.Span),
            _ => throw Invalid($"unary `{Symbol(syntax.Operator)}` cannot be applied to `{value.Type}`", syntax.Span, "6.5.3.3p1"),
        };

        Expr Apply(UnaryOperator op, CType result) =>
            unit.WideFields.Wrap(new Expr.Unary(op, Nodes.Convert(value, type), result, syntax.Span), unit.WideFields.Width(value));
    }

    public Expr Binary(BinarySyntax syntax)
    {
        if (syntax.Operator is BinaryOperatorSyntax.LogicalAnd or BinaryOperatorSyntax.LogicalOr)
        {
            bool isAnd = syntax.Operator == BinaryOperatorSyntax.LogicalAnd;
            string clause = isAnd ? "6.5.13p2" : "6.5.14p2";
            Expr first = unit.Expressions.Condition(syntax.Left, clause);
            return new Expr.Logical(isAnd, first, unit.Expressions.Condition(syntax.Right, clause), unit.Target.Int, syntax.Span);
        }

        (Expr left, Expr right) = (unit.Expressions.Value(syntax.Left), unit.Expressions.Value(syntax.Right));
        return syntax.Operator == BinaryOperatorSyntax.Comma
            ? Nodes.Then(left, right, syntax.Span)
            : Binary(Meaning(syntax.Operator), left, right, syntax.Span);
    }

    public Expr Binary(BinaryOperator op, Expr left, Expr right, Span span)
    {
        if (!Takes(op, left.Type, right.Type))
        {
            return unit.Pointers.Binary(op, left, right, span) ?? throw Mismatch(op.Symbol, left, right, span, Clause(op));
        }

        WideFields wide = unit.WideFields;
        if (op is BinaryOperator.ShiftLeft or BinaryOperator.ShiftRight)
        {
            Expr promoted = unit.Operands.Promote(left);
            return wide.Wrap(new Expr.Binary(op, promoted, unit.Operands.Promote(right), promoted.Type, span), wide.Width(left));
        }

        CType common = unit.Operands.CommonType(left, right);
        int? width = wide.Width(left, right);
        (left, right) = (wide.Wrap(Operands.Balance(left, common), width), wide.Wrap(Operands.Balance(right, common), width));
        return op.IsComparison
            ? new Expr.Binary(op, left, right, unit.Target.Int, span)
            : wide.Wrap(new Expr.Binary(op, left, right, common, span), width);
    }

    private static string Symbol(UnaryOperatorSyntax op) => op switch
    {
        UnaryOperatorSyntax.Plus => "+",
        UnaryOperatorSyntax.Minus => "-",
        UnaryOperatorSyntax.BitwiseNot => "~",
        UnaryOperatorSyntax.Real => "__real__",
        _ => "__imag__",
    };

    private static string Clause(BinaryOperator op) => op switch
    {
        BinaryOperator.Add => "6.5.6p2",
        BinaryOperator.Subtract => "6.5.6p3",
        BinaryOperator.Multiply or BinaryOperator.Divide or BinaryOperator.Remainder => "6.5.5p2",
        BinaryOperator.ShiftLeft or BinaryOperator.ShiftRight => "6.5.7p2",
        BinaryOperator.And => "6.5.10p2",
        BinaryOperator.Xor => "6.5.11p2",
        BinaryOperator.Or => "6.5.12p2",
        BinaryOperator.Equal or BinaryOperator.NotEqual => "6.5.9p2",
        _ => "6.5.8p2",
    };
}
