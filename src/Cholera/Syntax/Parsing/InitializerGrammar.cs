using Cholera.Diagnostics;
using Superpower;

namespace Cholera.Syntax;

/// <summary>Initialisers (6.7.9).</summary>
internal sealed class InitializerGrammar
{
    private readonly Grammar grammar;
    private readonly TokenCursor cursor;
    private readonly TokenListParser<TokenKind, DesignatorSyntax[]> designators;

    public InitializerGrammar(Grammar grammar)
    {
        this.grammar = grammar;
        cursor = grammar.Cursor;

        // member-designator: . identifier
        TokenListParser<TokenKind, DesignatorSyntax> member = cursor.Node(
            cursor.Token(TokenKind.Dot).IgnoreThen(cursor.Rule(() => cursor.ExpectName("a member's name"))),
            DesignatorSyntax (name, span) => new MemberDesignatorSyntax(name, span));

        // index-designator: [ constant-expression (... constant-expression)? ]
        TokenListParser<TokenKind, DesignatorSyntax> index = cursor.Node(
            Parse.Sequence(grammar.Constant, cursor.Token(TokenKind.Ellipsis).IgnoreThen(grammar.Constant)!.OptionalOrDefault())
                .Between(cursor.Token(TokenKind.OpenBracket), cursor.Required(TokenKind.CloseBracket)),
            DesignatorSyntax (range, span) => new IndexDesignatorSyntax(range.Item1, range.Item2, span));

        // designator-list: (member-designator | index-designator)*
        designators = member.Or(index).Many();
    }

    /// <summary>initializer: assignment-expression | { initializer-list }</summary>
    public InitializerSyntax Initializer()
    {
        if (cursor.Kind == TokenKind.OpenBrace)
        {
            return List();
        }

        ExpressionSyntax value = grammar.Expressions.Assignment();
        return new ExpressionInitializerSyntax(value, value.Span);
    }

    /// <summary>{ (item (, item)* ,?)? }</summary>
    public InitializerListSyntax List()
    {
        int start = cursor.Position;
        cursor.Descend();
        cursor.Advance();
        List<InitializerItemSyntax> items = [];
        while ((items.Count == 0 || cursor.Accept(TokenKind.Comma)) && cursor.Kind != TokenKind.CloseBrace)
        {
            items.Add(Item());
        }

        cursor.Expect(TokenKind.CloseBrace, "or `,` in the initialiser");
        if (items.Count == 0)
        {
            grammar.Liberties.Take("before C23, an initialiser cannot be empty", cursor.SpanFrom(start), "6.7.9p1", "write `{0}`");
        }

        return cursor.Ascend(new InitializerListSyntax([.. items], cursor.SpanFrom(start)));
    }

    /// <summary>member-path: identifier designator-list</summary>
    public DesignatorSyntax[] MemberPath()
    {
        DesignatorSyntax[] path = [BareMember(), .. cursor.Run(designators)];
        return Array.Find(path, step => step is IndexDesignatorSyntax { Last: not null }) is DesignatorSyntax range
            ? throw Problem.Invalid("`offsetof` cannot take a range of elements", range.Span).Raise()
            : path;
    }

    /// <summary>item: (designator-list = | identifier :)? initializer, the second form being GNU's</summary>
    private InitializerItemSyntax Item()
    {
        int start = cursor.Position;
        ImmutableArray<DesignatorSyntax> path = [];
        if (cursor.Kind is TokenKind.Dot or TokenKind.OpenBracket)
        {
            path = [.. cursor.Run(designators)];
            cursor.Expect(TokenKind.Assign, "after the designator");
        }
        else if (cursor.Kind == TokenKind.Identifier && cursor.Peek(1) == TokenKind.Colon)
        {
            path = [BareMember()];
            cursor.Advance();
        }

        return new InitializerItemSyntax(path, Initializer(), cursor.SpanFrom(start));
    }

    private MemberDesignatorSyntax BareMember()
    {
        NameSyntax name = cursor.ExpectName("a member's name");
        return new MemberDesignatorSyntax(name, name.Span);
    }
}
