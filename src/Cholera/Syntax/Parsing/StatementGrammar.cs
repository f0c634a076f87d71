using Cholera.Diagnostics;
using Superpower;
using StatementParser = Superpower.TokenListParser<Cholera.Syntax.TokenKind, Cholera.Syntax.StatementSyntax>;

namespace Cholera.Syntax;

/// <summary>Statements (6.8).</summary>
internal sealed class StatementGrammar
{
    private readonly Grammar grammar;
    private readonly TokenCursor cursor;
    private readonly TokenListParser<TokenKind, ExpressionSyntax> ifHead;
    private readonly StatementParser switchStatement;
    private readonly StatementParser whileStatement;
    private readonly StatementParser doStatement;
    private readonly StatementParser forStatement;
    private readonly StatementParser jumpStatement;

    public StatementGrammar(Grammar grammar)
    {
        this.grammar = grammar;
        cursor = grammar.Cursor;
        StatementParser body = cursor.Rule(Statement);
        ifHead = Head(TokenKind.If, "after `if`");

        // switch ( expression ) statement
        switchStatement = cursor.Node(
            Parse.Sequence(Head(TokenKind.Switch, "after `switch`"), body),
            StatementSyntax (parts, span) => new SwitchSyntax(parts.Item1, parts.Item2, span));

        // while ( expression ) statement
        TokenListParser<TokenKind, ExpressionSyntax> whileHead = Head(TokenKind.While, "after `while`");
        whileStatement =
            cursor.Node(Parse.Sequence(whileHead, body), StatementSyntax (parts, span) => new WhileSyntax(parts.Item1, parts.Item2, span));

        // do statement while ( expression ) ;
        doStatement = Terminated(
            TokenKind.Do, Parse.Sequence(body, whileHead), "after `do … while`", (parts, span) => new DoWhileSyntax(
                parts.Item1, parts.Item2, span));

        // for ( for-clause expression? ; expression? ) statement
        TokenListParser<TokenKind, (ItemSyntax? Initial, ExpressionSyntax? Condition, ExpressionSyntax? Step)> clauses = Parse.Sequence(
            cursor.Rule(ForClause),
            ExpressionBefore(TokenKind.Semicolon),
            cursor.Required(TokenKind.Semicolon, "in `for`").IgnoreThen(ExpressionBefore(TokenKind.CloseParenthesis)));
        forStatement = cursor.Node(
            Parse.Sequence(cursor.Token(TokenKind.For).IgnoreThen(cursor.InParentheses(clauses, "after `for`")), body),
            StatementSyntax (parts, span) =>
                new ForSyntax(parts.Item1.Initial, parts.Item1.Condition, parts.Item1.Step, parts.Item2, span));

        // jump-statement: return expression? ; | break ; | continue ; | goto (identifier | * expression) ;
        TokenListParser<TokenKind, ExpressionSyntax?> nothing = Parse.Return<TokenKind, ExpressionSyntax?>(null);
        TokenListParser<TokenKind, object> target =
            cursor.Token(TokenKind.Star).IgnoreThen(grammar.Expression).Cast<TokenKind, ExpressionSyntax, object>()
                .Or(cursor.Rule<object>(() => cursor.ExpectName("a label")));
        jumpStatement = Parse.OneOf(
            Terminated(
                TokenKind.Return, ExpressionBefore(TokenKind.Semicolon), "after `return`", (value, span) => new ReturnSyntax(value, span)),
            Terminated(TokenKind.Break, nothing, "after `break`", (_, span) => new BreakSyntax(span)),
            Terminated(TokenKind.Continue, nothing, "after `continue`", (_, span) => new ContinueSyntax(span)),
            Terminated(
                TokenKind.Goto,
                target,
                "after `goto`",
                (to, span) => to is NameSyntax label ? new GotoSyntax(label, span) : new ComputedGotoSyntax((ExpressionSyntax)to, span)));
    }

    private bool IsAtDeclaration => !grammar.Attributes.IsAtAsm && grammar.Declarations.IsAtDeclaration();

    private bool IsAtLabel =>
        cursor.Kind is TokenKind.Case or TokenKind.Default || (cursor.Kind == TokenKind.Identifier && cursor.Peek(1) == TokenKind.Colon);

    /// <summary>compound-statement: { block-item* }</summary>
    public BlockSyntax Block()
    {
        int start = cursor.Position;
        int scope = grammar.Scopes.Open();
        cursor.Expect(TokenKind.OpenBrace);
        List<ItemSyntax> items = [];
        while (cursor.Kind is not (TokenKind.CloseBrace or TokenKind.End))
        {
            items.Add(BlockItem(mayDefineFunction: false));
        }

        grammar.Scopes.Close(scope);
        return new BlockSyntax([.. items], cursor.Expect(TokenKind.CloseBrace), cursor.SpanFrom(start));
    }

    /// <summary>block-item: declaration | statement</summary>
    public ItemSyntax BlockItem(bool mayDefineFunction) =>
        IsAtDeclaration ? grammar.Declarations.Declaration(mayDefineFunction) : Unscoped();

    /// <summary>A statement within a selection or an iteration, which is a block of its own (6.8.4p3, 6.8.5p5).</summary>
    private StatementSyntax Statement()
    {
        if (IsAtDeclaration)
        {
            Problem problem = Problem.Invalid("a declaration cannot stand here, only a statement", cursor.Current.Span, "6.8p1");
            throw (problem with { Help = "put braces around it" }).Raise();
        }

        int scope = grammar.Scopes.Open();
        StatementSyntax statement = Unscoped();
        grammar.Scopes.Close(scope);
        return statement;
    }

    /// <summary>statement: labeled | compound | expression-statement | selection | iteration | jump | asm-statement</summary>
    private StatementSyntax Unscoped()
    {
        cursor.Descend();
        grammar.Attributes.Attributes();
        return cursor.Ascend(cursor.Kind switch
        {
            TokenKind.OpenBrace => Block(),
            TokenKind.If => If(),
            TokenKind.Switch => Scoped(switchStatement),
            TokenKind.While => Scoped(whileStatement),
            TokenKind.Do => Scoped(doStatement),
            TokenKind.For => Scoped(forStatement),
            TokenKind.Return or TokenKind.Break or TokenKind.Continue or TokenKind.Goto => cursor.Run(jumpStatement),
            TokenKind.Else => throw Problem.Invalid("this `else` has no `if` before it", cursor.Current.Span).Raise(),
            TokenKind.LocalLabel => throw Problem.Unsupported("local labels (`__label__`) are not supported", cursor.Current.Span).Raise(),
            TokenKind.CloseBrace or TokenKind.End => throw SyntaxErrors.Expected(cursor, "a statement"),
            _ when IsAtLabel => Labeled(),
            _ when grammar.Attributes.IsAtAsm => grammar.Attributes.AsmStatement(),
            _ => ExpressionStatement("after the expression"),
        });
    }

    /// <summary>expression-statement: expression? ;</summary>
    private ExpressionStatementSyntax ExpressionStatement(string context)
    {
        int start = cursor.Position;
        ExpressionSyntax? expression = cursor.Kind == TokenKind.Semicolon ? null : grammar.Expressions.Expression();
        cursor.Expect(TokenKind.Semicolon, context);
        return new ExpressionStatementSyntax(expression, cursor.SpanFrom(start));
    }

    /// <summary>for-clause: declaration | expression? ;</summary>
    private ItemSyntax? ForClause() =>
        cursor.Accept(TokenKind.Semicolon) ? null
        : grammar.Declarations.IsAtDeclaration() ? grammar.Declarations.Declaration(mayDefineFunction: false)
        : ExpressionStatement("in `for`");

    /// <summary>if ( expression ) statement (else statement)?, in a loop so that a chain of <c>else if</c> is no nesting</summary>
    private StatementSyntax If()
    {
        int scope = grammar.Scopes.Open();
        Stack<(int Start, ExpressionSyntax Condition, StatementSyntax Then)> arms = [];
        bool hasElse;
        do
        {
            arms.Push((cursor.Position, cursor.Run(ifHead), Statement()));
            hasElse = cursor.Accept(TokenKind.Else);
        }
        while (hasElse && cursor.Kind == TokenKind.If);

        StatementSyntax? statement = hasElse ? Statement() : null;
        foreach ((int start, ExpressionSyntax condition, StatementSyntax then) in arms)
        {
            statement = new IfSyntax(condition, then, statement, cursor.SpanFrom(start));
        }

        grammar.Scopes.Close(scope);
        return statement!;
    }

    /// <summary>labeled-statement: (label :)+ statement, in a loop so that a run of labels is no nesting</summary>
    private StatementSyntax Labeled()
    {
        Stack<Func<StatementSyntax, StatementSyntax>> labels = [];
        while (IsAtLabel)
        {
            labels.Push(Label());
            cursor.Expect(TokenKind.Colon, "after the label");
        }

        Span colon = cursor.At(cursor.Position - 1).Span;
        bool isBare = cursor.Kind == TokenKind.CloseBrace || IsAtDeclaration;
        if (isBare)
        {
            grammar.Liberties.Take("before C23, a label must be followed by a statement", colon, "6.8.1p1", "put `;` after the label");
        }

        return labels.Aggregate(isBare ? new ExpressionStatementSyntax(null, colon) : Unscoped(), (body, label) => label(body));
    }

    /// <summary>label: identifier | case constant-expression (... constant-expression)? | default</summary>
    private Func<StatementSyntax, StatementSyntax> Label()
    {
        int start = cursor.Position;
        SourceToken word = cursor.Advance();
        if (word.Text != "case")
        {
            return word.Text == "default"
                ? body => new DefaultSyntax(body, word.Span, cursor.SpanFrom(start))
                : body => new LabeledSyntax(new NameSyntax(word.Text, word.Span), body, cursor.SpanFrom(start));
        }

        ExpressionSyntax value = grammar.Expressions.Conditional();
        ExpressionSyntax? last = cursor.Accept(TokenKind.Ellipsis) ? grammar.Expressions.Conditional() : null;
        return body => new CaseSyntax(value, last, body, word.Span, cursor.SpanFrom(start));
    }

    private StatementSyntax Scoped(StatementParser parser)
    {
        int scope = grammar.Scopes.Open();
        StatementSyntax statement = cursor.Run(parser);
        grammar.Scopes.Close(scope);
        return statement;
    }

    /// <summary>keyword ( expression )</summary>
    private TokenListParser<TokenKind, ExpressionSyntax> Head(TokenKind keyword, string context) =>
        cursor.Required(keyword).IgnoreThen(cursor.InParentheses(grammar.Expression, context));

    /// <summary>keyword parser ;</summary>
    private StatementParser Terminated<T>(
        TokenKind keyword, TokenListParser<TokenKind, T> parser, string context, Func<T, Span, StatementSyntax> build) =>
        cursor.Node(parser.Between(cursor.Token(keyword), cursor.Required(TokenKind.Semicolon, context)), build);

    /// <summary>expression?, where a token tells that it is left out</summary>
    private TokenListParser<TokenKind, ExpressionSyntax?> ExpressionBefore(TokenKind follower) =>
        cursor.Rule(() =>
            cursor.Kind == follower || cursor.Kind is TokenKind.CloseBrace or TokenKind.End ? null : grammar.Expressions.Expression());
}
