using Cholera.Diagnostics;

namespace Cholera.Syntax;

/// <summary>The operators of expressions (6.5.2 to 6.5.17).</summary>
internal sealed class ExpressionGrammar(Grammar grammar)
{
    private readonly TokenCursor cursor = grammar.Cursor;

    /// <summary>expression: assignment-expression (, assignment-expression)*</summary>
    public ExpressionSyntax Expression()
    {
        ExpressionSyntax left = Assignment();
        while (cursor.Kind == TokenKind.Comma)
        {
            Span comma = cursor.Advance().Span;
            ExpressionSyntax right = Assignment();
            left = new BinarySyntax(BinaryOperatorSyntax.Comma, left, right, comma, left.Span.To(comma).To(right.Span));
        }

        return left;
    }

    /// <summary>
    /// assignment-expression: conditional-expression (assignment-operator assignment-expression)?
    /// A target that is no unary-expression is no lvalue either, and the checker has the better message for that.
    /// </summary>
    public ExpressionSyntax Assignment()
    {
        ExpressionSyntax target = Conditional();
        if (cursor.Kind is not (TokenKind.Assign or TokenKind.CompoundAssign))
        {
            return target;
        }

        SourceToken sign = cursor.Advance();
        cursor.Descend();
        ExpressionSyntax value = cursor.Ascend(Assignment());
        return new AssignmentSyntax(Operators.OfAssignment(sign.Text), target, value, sign.Span, target.Span.To(sign.Span).To(value.Span));
    }

    /// <summary>conditional-expression: binary-expression (? expression? : conditional-expression)?</summary>
    public ExpressionSyntax Conditional()
    {
        ExpressionSyntax condition = Binary(1);
        if (cursor.Kind != TokenKind.Question)
        {
            return condition;
        }

        Span question = cursor.Advance().Span;
        cursor.Descend();
        ExpressionSyntax? whenTrue = cursor.Kind == TokenKind.Colon ? null : Expression();
        cursor.Expect(TokenKind.Colon, "to go with `?`");
        ExpressionSyntax whenFalse = cursor.Ascend(Conditional());
        return new ConditionalSyntax(condition, whenTrue, whenFalse, question, condition.Span.To(question).To(whenFalse.Span));
    }

    /// <summary>binary-expression: cast-expression (binary-operator cast-expression)*, by precedence and to the left</summary>
    private ExpressionSyntax Binary(int lowest)
    {
        ExpressionSyntax left = Cast();
        while (Operators.Binary(cursor.Kind) is (BinaryOperatorSyntax operation, int precedence) && precedence >= lowest)
        {
            Span sign = cursor.Advance().Span;
            ExpressionSyntax right = Binary(precedence + 1);
            left = new BinarySyntax(operation, left, right, sign, left.Span.To(sign).To(right.Span));
        }

        return left;
    }

    /// <summary>cast-expression: unary-expression | ( type-name ) cast-expression</summary>
    private ExpressionSyntax Cast()
    {
        int start = cursor.Position;
        cursor.Descend();
        return cursor.Ascend(
            ParenthesizedType() is not TypeNameSyntax type ? Unary()
            : cursor.Kind == TokenKind.OpenBrace ? CompoundLiteral(type, start)
            : new CastSyntax(type, Cast(), cursor.SpanFrom(start)));
    }

    /// <summary>unary-expression: postfix-expression | unary-operator cast-expression | size | &amp;&amp; identifier</summary>
    private ExpressionSyntax Unary()
    {
        int start = cursor.Position;
        if (Operators.Prefix(cursor.Kind) is UnaryOperatorSyntax operation)
        {
            Span sign = cursor.Advance().Span;
            return new UnarySyntax(operation, Cast(), sign, cursor.SpanFrom(start));
        }

        return cursor.Kind is TokenKind.SizeOf or TokenKind.AlignOf ? Size()
            : cursor.Kind == TokenKind.Extension ? grammar.Extended(Cast)
            : cursor.Peek(1) == TokenKind.Identifier && cursor.Accept(TokenKind.And)
                ? new LabelAddressSyntax(cursor.ExpectName("a label"), cursor.SpanFrom(start))
            : Postfix(grammar.Primaries.Primary(), start);
    }

    /// <summary>size: (sizeof | _Alignof) (unary-expression | ( type-name ))</summary>
    private ExpressionSyntax Size()
    {
        int start = cursor.Position;
        bool isSize = cursor.Kind == TokenKind.SizeOf;
        cursor.Advance();
        TypeNameSyntax? type = ParenthesizedType();
        if (type is not null && cursor.Kind != TokenKind.OpenBrace)
        {
            return isSize ? new SizeOfTypeSyntax(type, cursor.SpanFrom(start)) : new AlignOfTypeSyntax(type, cursor.SpanFrom(start));
        }

        if (type is null && grammar.Specifiers.StartAt(cursor.Position))
        {
            throw Problem.Invalid($"a type after {cursor.At(start).Quoted} must be in parentheses", cursor.Current.Span, "6.5.3p1").Raise();
        }

        ExpressionSyntax operand = type is null ? Cast() : CompoundLiteral(type, start + 1);
        return isSize
            ? new SizeOfExpressionSyntax(operand, cursor.SpanFrom(start))
            : new AlignOfExpressionSyntax(operand, cursor.SpanFrom(start));
    }

    /// <summary>( type-name ), if that comes next</summary>
    private TypeNameSyntax? ParenthesizedType()
    {
        if (cursor.Kind != TokenKind.OpenParenthesis || !grammar.Specifiers.StartAt(cursor.Position + 1))
        {
            return null;
        }

        cursor.Advance();
        TypeNameSyntax type = grammar.Declarators.TypeName();
        cursor.Expect(TokenKind.CloseParenthesis);
        return type;
    }

    /// <summary>compound-literal: ( type-name ) { initializer-list }, from the brace on</summary>
    private ExpressionSyntax CompoundLiteral(TypeNameSyntax type, int start) =>
        Postfix(new CompoundLiteralSyntax(type, grammar.Initializers.List(), cursor.SpanFrom(start)), start);

    /// <summary>
    /// postfix-expression: primary-expression ([ expression ] | ( arguments? ) | . identifier | -> identifier | ++ | --)*
    /// </summary>
    private ExpressionSyntax Postfix(ExpressionSyntax operand, int start)
    {
        while (true)
        {
            TokenKind kind = cursor.Kind;
            switch (kind)
            {
                case TokenKind.OpenBracket:
                    cursor.Advance();
                    ExpressionSyntax index = Expression();
                    cursor.Expect(TokenKind.CloseBracket);
                    operand = new SubscriptSyntax(operand, index, cursor.SpanFrom(start));
                    break;
                case TokenKind.OpenParenthesis:
                    operand = new CallSyntax(operand, grammar.Primaries.Arguments(), cursor.SpanFrom(start));
                    break;
                case TokenKind.Dot or TokenKind.Arrow:
                    Span access = cursor.Advance().Span;
                    NameSyntax member = cursor.ExpectName("a member's name");
                    operand = new MemberAccessSyntax(operand, kind == TokenKind.Arrow, member, access, cursor.SpanFrom(start));
                    break;
                case TokenKind.Increment or TokenKind.Decrement:
                    UnaryOperatorSyntax step = kind == TokenKind.Increment
                        ? UnaryOperatorSyntax.PostIncrement
                        : UnaryOperatorSyntax.PostDecrement;
                    operand = new UnarySyntax(step, operand, cursor.Advance().Span, cursor.SpanFrom(start));
                    break;
                default:
                    return operand;
            }
        }
    }
}
