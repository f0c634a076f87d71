using System.Text;
using Cholera.Diagnostics;
using Cholera.Syntax;
using Superpower;
using static Cholera.PlusMinus.Expression;

namespace Cholera.PlusMinus;

/// <summary>±C's expressions. The operators that the paper has no rule for are rewritten into those that it has.</summary>
internal sealed class WordExpressionGrammar
{
    /// <summary>From the tightest level to the loosest.</summary>
    private static readonly TokenKind[][] Levels =
    [
        [TokenKind.Star, TokenKind.Slash, TokenKind.Percent],
        [TokenKind.Plus, TokenKind.Minus],
        [TokenKind.ShiftLeft, TokenKind.ShiftRight],
        [TokenKind.Less, TokenKind.Greater, TokenKind.LessOrEqual, TokenKind.GreaterOrEqual],
        [TokenKind.Equal, TokenKind.NotEqual],
        [TokenKind.Ampersand],
        [TokenKind.Caret],
        [TokenKind.Bar],
        [TokenKind.And],
        [TokenKind.Or],
    ];

    private readonly TokenCursor cursor;
    private readonly TokenListParser<TokenKind, Expression> binary;
    private readonly TokenListParser<TokenKind, Expression[]> list;

    public WordExpressionGrammar(TokenCursor cursor)
    {
        this.cursor = cursor;

        // binary: operand (operator operand)*, for each level
        binary = Levels.Aggregate(cursor.Rule(Prefixed), (operand, kinds) => Parse.Chain(AnyOf(kinds), operand, Combine));

        // expression: assignment (, assignment)*
        list = cursor.Rule(Assigned).AtLeastOnceDelimitedBy(cursor.Token(TokenKind.Comma));
        Whole = list.Select(parts => parts is [var only] ? only : new Sequence([.. parts], parts[0].Span.To(parts[^1].Span)));
    }

    public TokenListParser<TokenKind, Expression> Whole { get; }

    /// <summary>assignment: conditional (assignment-operator assignment)?</summary>
    public Expression Assigned()
    {
        cursor.Descend();
        Expression left = Chosen();
        if (cursor.Kind is TokenKind.Assign or TokenKind.CompoundAssign)
        {
            string symbol = cursor.Advance().Text;
            Expression source = Assigned();
            left = new Assignment(symbol == "=" ? null : Operations.Spelled(symbol), left, source, left.Span.To(source.Span));
        }

        return cursor.Ascend(left);
    }

    /// <summary>conditional: binary (? expression : conditional)?</summary>
    public Expression Chosen()
    {
        Expression condition = cursor.Run(binary);
        if (!cursor.Accept(TokenKind.Question))
        {
            return condition;
        }

        cursor.Descend();
        Expression then = cursor.Run(Whole);
        cursor.Expect(TokenKind.Colon, "in the conditional expression");
        Expression otherwise = Chosen();
        return cursor.Ascend(new Ternary(condition, then, otherwise, condition.Span.To(otherwise.Span)));
    }

    private static Expression Combine(string symbol, Expression left, Expression right)
    {
        Span span = left.Span.To(right.Span);
        return symbol switch
        {
            "<" => new Binary(Operation.Less, left, right, span),
            ">" => new Binary(Operation.Less, right, left, span),
            "<=" => new Binary(Operation.LessOrEqual, left, right, span),
            ">=" => new Binary(Operation.LessOrEqual, right, left, span),
            "==" => new Binary(Operation.Equal, left, right, span),
            "!=" => Negated(new Binary(Operation.Equal, left, right, span), span),
            "&&" => new Ternary(left, right, new Constant(0, span), span),
            "||" => new Ternary(left, new Constant(1, span), right, span),
            _ => new Binary(Operations.Spelled(symbol), left, right, span),
        };
    }

    private static Ternary Negated(Expression operand, Span span) => new(operand, new Constant(0, span), new Constant(1, span), span);

    /// <summary>The three names that look like functions and are not.</summary>
    private static Expression Applied(Name callee, Expression[] arguments, Span span)
    {
        var word = new Constant(WordMemory.WordBytes, span);
        return (callee.Spelling, arguments) switch
        {
            ("assert", [var condition]) => new Assertion(condition, PlaceOf(callee.Span), span),
            ("va_start", [var list]) => new Assignment(null, list, new Name(Variable.FurtherArguments, span), span),
            ("va_arg", [var list]) =>
                new Dereference(new Binary(Operation.Subtract, new Assignment(Operation.Add, list, word, span), word, span), span),
            _ when Predefined.IsReserved(callee.Spelling) =>
                throw Problem.Invalid($"`{callee.Spelling}` takes exactly one argument", span).Raise(),
            _ => new Call(callee, [.. arguments], span),
        };
    }

    private static Text PlaceOf(Span span)
    {
        (string path, int line) = span.File!.Presumed(span.Start);
        return new Text(Encoding.UTF8.GetBytes($"{path}:{line}"), span);
    }

    private TokenListParser<TokenKind, string> AnyOf(TokenKind[] kinds) =>
        kinds.Select(cursor.Token).Aggregate(Combinators.Or).IgnoreThen(cursor.Rule(() => cursor.At(cursor.Position - 1).Text));

    /// <summary>unary: (++ | -- | + | - | ~ | ! | * | &amp;) unary | postfix</summary>
    private Expression Prefixed()
    {
        TokenKind kind = cursor.Kind;
        if (kind is not (TokenKind.Increment or TokenKind.Decrement or TokenKind.Plus or TokenKind.Minus
            or TokenKind.Tilde or TokenKind.Not or TokenKind.Star or TokenKind.Ampersand))
        {
            return Postfixed();
        }

        cursor.Descend();
        Span sign = cursor.Advance().Span;
        Expression operand = cursor.Ascend(Prefixed());
        Span span = sign.To(operand.Span);
        return kind switch
        {
            TokenKind.Increment or TokenKind.Decrement =>
                new Increment(operand, kind == TokenKind.Increment ? 1 : -1, IsPrefix: true, span),
            TokenKind.Plus => new Sequence([operand], span),
            TokenKind.Minus or TokenKind.Tilde => new Unary(kind == TokenKind.Minus, operand, span),
            TokenKind.Not => Negated(operand, span),
            TokenKind.Star => new Dereference(operand, span),
            _ => new AddressOf(operand, span),
        };
    }

    /// <summary>postfix: primary ([ expression ] | ( arguments ) | ++ | --)*</summary>
    private Expression Postfixed()
    {
        int start = cursor.Position;
        Expression operand = Primary();
        while (cursor.Kind is TokenKind.OpenBracket or TokenKind.OpenParenthesis or TokenKind.Increment or TokenKind.Decrement)
        {
            TokenKind kind = cursor.Kind;
            cursor.Advance();
            if (kind == TokenKind.OpenBracket)
            {
                Expression offset = cursor.Run(Whole);
                cursor.Expect(TokenKind.CloseBracket);
                operand = new Expression.Index(operand, offset, cursor.SpanFrom(start));
            }
            else if (kind == TokenKind.OpenParenthesis)
            {
                Name callee = operand as Name ?? throw (Problem.Invalid("only a name can be called in ±C", operand.Span)
                    with
                { Help = "put the function's address in a variable, and call that" }).Raise();
                Expression[] arguments = cursor.Kind == TokenKind.CloseParenthesis ? [] : cursor.Run(list);
                cursor.Expect(TokenKind.CloseParenthesis, "after the arguments");
                operand = Applied(callee, arguments, cursor.SpanFrom(start));
            }
            else
            {
                operand = new Increment(operand, kind == TokenKind.Increment ? 1 : -1, IsPrefix: false, cursor.SpanFrom(start));
            }
        }

        return operand;
    }

    /// <summary>primary: name | number | character | string+ | ( expression )</summary>
    private Expression Primary()
    {
        int start = cursor.Position;
        SourceToken token = cursor.Current;
        switch (cursor.Kind)
        {
            case TokenKind.Identifier when !WordGrammar.IsKeyword(token.Text):
                return new Name(token.Text, cursor.Advance().Span);
            case TokenKind.Number:
                ExpressionSyntax literal = NumberLiterals.Read(cursor.Advance());
                return literal is IntegerLiteralSyntax { IsImaginary: false } number && number.Value <= ulong.MaxValue
                    ? new Constant((long)number.Value, token.Span)
                    : throw Problem.Invalid($"{token.Quoted} is not an integer of 64 bits, the only kind of number in ±C", token.Span)
                        .Raise();
            case TokenKind.Character:
                CharacterLiteralSyntax character = TextLiterals.Character(cursor.Advance());
                return Bytes(character.Prefix, character.Elements, token.Span) is [var only]
                    ? new Constant(only, token.Span)
                    : throw Problem.Invalid("a character constant of ±C holds one byte", token.Span).Raise();
            case TokenKind.String:
                cursor.Run(cursor.Token(TokenKind.String).Many());
                StringLiteralSyntax text = TextLiterals.Join(cursor.Since(start));
                return new Text(Bytes(text.Prefix, text.Elements, text.Span), text.Span);
            case TokenKind.OpenParenthesis when cursor.Peek(1) == TokenKind.Specifier:
                throw (Problem.Invalid("±C has no casts", token.Span.To(cursor.At(start + 1).Span))
                    with
                { Help = "every value is a word already" }).Raise();
            case TokenKind.OpenParenthesis:
                return cursor.Run(cursor.InParentheses(Whole, "")) with { Span = cursor.SpanFrom(start) };
            default:
                throw WordGrammar.Unexpected(cursor, "an expression");
        }
    }

    private static byte[] Bytes(LiteralPrefix prefix, ImmutableArray<LiteralElement> elements, Span span) =>
        prefix != LiteralPrefix.None ? throw Problem.Invalid("a literal of ±C takes no prefix", span).Raise()
        : elements.Any(element => element is { IsNumeric: true, Value: > byte.MaxValue })
            ? throw Problem.Invalid("an escape in this literal does not fit a byte", span).Raise()
        : TextLiterals.Utf8(elements);
}
