using Cholera.Diagnostics;
using Cholera.Syntax;
using Superpower;
using static Cholera.PlusMinus.Statement;

namespace Cholera.PlusMinus;

/// <summary>±C's statements.</summary>
internal sealed class WordStatementGrammar(TokenCursor cursor, WordExpressionGrammar expressions, WordGrammar declarations)
{
    private const string Wildcard = "_";

    /// <summary>( expression )</summary>
    private readonly TokenListParser<TokenKind, Expression> guard = cursor.InParentheses(expressions.Whole, "before the expression");

    /// <summary>block: { item* }</summary>
    public Block Block()
    {
        int start = cursor.Position;
        cursor.Expect(TokenKind.OpenBrace);
        ImmutableArray<Statement> items = Items();
        cursor.Expect(TokenKind.CloseBrace);
        return new Block(items, cursor.SpanFrom(start));
    }

    /// <summary>item: declaration | statement</summary>
    public ImmutableArray<Statement> Items()
    {
        List<Statement> items = [];
        while (cursor.Kind is not (TokenKind.CloseBrace or TokenKind.Case or TokenKind.Default or TokenKind.End))
        {
            items.AddRange(declarations.AtType ? declarations.Declaration() : (IEnumerable<Statement>)[Single()]);
        }

        return [.. items];
    }

    private Statement Single()
    {
        cursor.Descend();
        int start = cursor.Position;
        Statement statement = cursor.Kind switch
        {
            TokenKind.OpenBrace => Block(),
            TokenKind.Semicolon => Ended(new Block([], default)),
            _ when Accept("if") => new If(cursor.Run(guard), Single(), Accept("else") ? Single() : null, default),
            _ when Accept("while") => new Loop(cursor.Run(guard), Single(), null, TestsFirst: true, default),
            _ when Accept("do") => DoWhile(),
            _ when Accept("for") => For(start),
            _ when Accept("switch") => Switch(),
            _ when Accept("break") => Ended(new Break(default)),
            _ when Accept("continue") => Ended(new Continue(default)),
            _ when Accept("return") => Ended(new Return(Unless(TokenKind.Semicolon), default)),
            _ when Accept("throw") => Ended(Throw()),
            _ when Accept("try") => Try(),
            _ => Ended(new Evaluation(cursor.Run(expressions.Whole), default)),
        };
        return cursor.Ascend(statement with { Span = cursor.SpanFrom(start) });
    }

    /// <summary>do statement while ( expression ) ;</summary>
    private Loop DoWhile()
    {
        Statement body = Single();
        cursor.Expect(TokenKind.While, "after the body of `do`");
        return Ended(new Loop(cursor.Run(guard), body, null, TestsFirst: false, default));
    }

    /// <summary>for ( (declaration | expression? ;) expression? ; expression? ) statement</summary>
    private Block For(int start)
    {
        cursor.Expect(TokenKind.OpenParenthesis, "after `for`");
        List<Statement> items = declarations.AtType ? [.. declarations.Declaration()]
            : Ended(Unless(TokenKind.Semicolon)) is { } first ? [new Evaluation(first, first.Span)]
            : [];
        Expression condition = Ended(Unless(TokenKind.Semicolon)) ?? new Expression.Constant(1, cursor.At(cursor.Position - 1).Span);
        Expression? step = Unless(TokenKind.CloseParenthesis);
        cursor.Expect(TokenKind.CloseParenthesis);
        return new Block([.. items, new Loop(condition, Single(), step, TestsFirst: true, cursor.SpanFrom(start))], default);
    }

    /// <summary>switch ( expression ) { (case conditional : item*)* (default : item*)? }</summary>
    private Switch Switch()
    {
        Expression subject = cursor.Run(guard);
        cursor.Expect(TokenKind.OpenBrace);
        (List<Expression> labels, List<Block> arms) = ([], []);
        while (cursor.Kind is TokenKind.Case or TokenKind.Default)
        {
            int start = cursor.Position;
            if (arms.Count > labels.Count)
            {
                throw Problem.Invalid("`default` must be the last label of a `switch` in ±C", cursor.Current.Span).Raise();
            }

            if (cursor.Advance().Text == "case")
            {
                labels.Add(expressions.Chosen());
            }

            cursor.Expect(TokenKind.Colon, "after the label");
            arms.Add(new Block(Items(), cursor.SpanFrom(start)));
        }

        return cursor.Accept(TokenKind.CloseBrace)
            ? new Switch(subject, [.. labels], [.. arms], default)
            : throw SyntaxErrors.Expected(cursor, "`case`, `default` or `}`");
    }

    /// <summary>throw name (( expression ))?</summary>
    private Throw Throw()
    {
        Variable exception = declarations.Name("the name of an exception");
        return exception.Name == Wildcard
            ? throw Problem.Invalid("the wildcard `_` cannot be thrown", exception.Span).Raise()
            : new Throw(exception.Name, cursor.Kind == TokenKind.OpenParenthesis ? cursor.Run(guard) : null, default);
    }

    /// <summary>try block (catch ( name name? ) block)* (finally block)?</summary>
    private Try Try()
    {
        Block body = Block();
        List<Handler> handlers = [];
        while (Accept("catch"))
        {
            cursor.Expect(TokenKind.OpenParenthesis, "after `catch`");
            Variable exception = declarations.Name("the name of an exception");
            Variable? payload = cursor.Kind == TokenKind.CloseParenthesis ? null : declarations.Name("a name or `)`");
            cursor.Expect(TokenKind.CloseParenthesis);
            string? caught = exception.Name == Wildcard ? null : exception.Name;
            handlers.Add(new Handler(caught, payload?.Name == Wildcard ? null : payload, Block(), exception.Span));
        }

        return new Try(body, [.. handlers], Accept("finally") ? Block() : null, default);
    }

    private Expression? Unless(TokenKind follower) => cursor.Kind == follower ? null : cursor.Run(expressions.Whole);

    private T Ended<T>(T parsed)
    {
        cursor.Expect(TokenKind.Semicolon);
        return parsed;
    }

    private bool Accept(string word) => cursor.Current.Text == word && cursor.Accept(cursor.Kind);
}
