namespace Cholera.Syntax;

/// <summary>The operators that tokens stand for.</summary>
internal static class Operators
{
    /// <summary>The operators of 6.5.5 to 6.5.14. A higher precedence binds tighter, and the lowest is 1.</summary>
    public static (BinaryOperatorSyntax Operator, int Precedence)? Binary(TokenKind kind) => kind switch
    {
        TokenKind.Star => (BinaryOperatorSyntax.Multiply, 10),
        TokenKind.Slash => (BinaryOperatorSyntax.Divide, 10),
        TokenKind.Percent => (BinaryOperatorSyntax.Remainder, 10),
        TokenKind.Plus => (BinaryOperatorSyntax.Add, 9),
        TokenKind.Minus => (BinaryOperatorSyntax.Subtract, 9),
        TokenKind.ShiftLeft => (BinaryOperatorSyntax.ShiftLeft, 8),
        TokenKind.ShiftRight => (BinaryOperatorSyntax.ShiftRight, 8),
        TokenKind.Less => (BinaryOperatorSyntax.Less, 7),
        TokenKind.Greater => (BinaryOperatorSyntax.Greater, 7),
        TokenKind.LessOrEqual => (BinaryOperatorSyntax.LessOrEqual, 7),
        TokenKind.GreaterOrEqual => (BinaryOperatorSyntax.GreaterOrEqual, 7),
        TokenKind.Equal => (BinaryOperatorSyntax.Equal, 6),
        TokenKind.NotEqual => (BinaryOperatorSyntax.NotEqual, 6),
        TokenKind.Ampersand => (BinaryOperatorSyntax.BitwiseAnd, 5),
        TokenKind.Caret => (BinaryOperatorSyntax.BitwiseXor, 4),
        TokenKind.Bar => (BinaryOperatorSyntax.BitwiseOr, 3),
        TokenKind.And => (BinaryOperatorSyntax.LogicalAnd, 2),
        TokenKind.Or => (BinaryOperatorSyntax.LogicalOr, 1),
        _ => null,
    };

    /// <summary>The operator in <c>op=</c>, or null for plain <c>=</c>.</summary>
    public static BinaryOperatorSyntax? OfAssignment(string text) => Binary(Vocabulary.Punctuator(text[..^1]))?.Operator;

    public static UnaryOperatorSyntax? Prefix(TokenKind kind) => kind switch
    {
        TokenKind.Increment => UnaryOperatorSyntax.PreIncrement,
        TokenKind.Decrement => UnaryOperatorSyntax.PreDecrement,
        TokenKind.Ampersand => UnaryOperatorSyntax.AddressOf,
        TokenKind.Star => UnaryOperatorSyntax.Dereference,
        TokenKind.Plus => UnaryOperatorSyntax.Plus,
        TokenKind.Minus => UnaryOperatorSyntax.Minus,
        TokenKind.Tilde => UnaryOperatorSyntax.BitwiseNot,
        TokenKind.Not => UnaryOperatorSyntax.LogicalNot,
        TokenKind.Real => UnaryOperatorSyntax.Real,
        TokenKind.Imaginary => UnaryOperatorSyntax.Imaginary,
        _ => null,
    };
}
