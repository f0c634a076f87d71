using Cholera.Diagnostics;

namespace Cholera.Syntax;

/// <summary>Structure, union (6.7.2.1) and enumeration (6.7.2.2) specifiers.</summary>
internal sealed class TagGrammar(Grammar grammar, ImmutableArray<(int From, int? Packing)> packings)
{
    private readonly TokenCursor cursor = grammar.Cursor;
    private int passedPackings;

    /// <summary>struct-or-union-specifier: (struct | union) (identifier | identifier? { struct-declaration* })</summary>
    public StructSpecifierSyntax Struct()
    {
        int start = cursor.Position;
        (ImmutableArray<AttributeSyntax> attributes, NameSyntax? tag) = Head();
        StructBodySyntax? body = cursor.Kind == TokenKind.OpenBrace ? Body() : null;
        int? packing = body is null ? null : PackingAt(cursor.Position - 1);
        attributes = body is null ? attributes : attributes.AddRange(Tail("structure or union"));
        return new StructSpecifierSyntax(cursor.KindAt(start) == TokenKind.Union, tag, body, attributes, packing, cursor.SpanFrom(start));
    }

    /// <summary>enum-specifier: enum (identifier | identifier? { enumerator (, enumerator)* ,? })</summary>
    public EnumSpecifierSyntax Enum()
    {
        int start = cursor.Position;
        (ImmutableArray<AttributeSyntax> attributes, NameSyntax? tag) = Head();
        List<EnumeratorSyntax> enumerators = [];
        if (cursor.Accept(TokenKind.OpenBrace))
        {
            do
            {
                enumerators.Add(Enumerator());
            }
            while (cursor.Accept(TokenKind.Comma) && cursor.Kind != TokenKind.CloseBrace);

            cursor.Expect(cursor.Kind == TokenKind.Identifier ? TokenKind.Comma : TokenKind.CloseBrace, "after the enumerator");
            attributes = attributes.AddRange(Tail("enumeration"));
        }

        return new EnumSpecifierSyntax(tag, [.. enumerators], attributes, cursor.SpanFrom(start));
    }

    private (ImmutableArray<AttributeSyntax> Attributes, NameSyntax? Tag) Head()
    {
        cursor.Advance();
        return (grammar.Attributes.Attributes(), cursor.Kind == TokenKind.OpenBrace ? null : cursor.ExpectName("a tag or `{`"));
    }

    /// <summary>The attributes after the closing brace. Another type there means that a semicolon was forgotten.</summary>
    private ImmutableArray<AttributeSyntax> Tail(string what)
    {
        ImmutableArray<AttributeSyntax> attributes = grammar.Attributes.Attributes();
        return cursor.Kind is TokenKind.Struct or TokenKind.Union or TokenKind.Enum
            || (cursor.Kind == TokenKind.Specifier && Vocabulary.Specifier(cursor.Current.Text) >= SpecifierKeyword.Void)
            ? throw SyntaxErrors.Missing(cursor, TokenKind.Semicolon, $"after the {what}")
            : attributes;
    }

    /// <summary>enumerator: identifier (= constant-expression)?, in scope from its end (6.2.1p7)</summary>
    private EnumeratorSyntax Enumerator()
    {
        int start = cursor.Position;
        NameSyntax name = cursor.ExpectName("an enumerator");
        grammar.Attributes.Attributes();
        ExpressionSyntax? value = cursor.Accept(TokenKind.Assign) ? grammar.Expressions.Conditional() : null;
        grammar.Scopes.Declare(name.Text);
        return new EnumeratorSyntax(name, value, cursor.SpanFrom(start));
    }

    private StructBodySyntax Body()
    {
        int start = cursor.Position;
        cursor.Descend();
        cursor.Advance();
        List<ItemSyntax> members = [];
        while (cursor.Kind is not (TokenKind.CloseBrace or TokenKind.End))
        {
            if (!grammar.Declarations.AcceptStraySemicolon("6.7.2.1p1"))
            {
                members.Add(MemberOrAssertion());
            }
        }

        cursor.Expect(TokenKind.CloseBrace);
        return cursor.Ascend(new StructBodySyntax([.. members], cursor.SpanFrom(start)));
    }

    private ItemSyntax MemberOrAssertion() => cursor.Kind switch
    {
        TokenKind.Extension => grammar.Extended(MemberOrAssertion),
        TokenKind.StaticAssert => grammar.Declarations.StaticAssert(),
        _ => Member(),
    };

    /// <summary>struct-declaration: specifier-qualifier-list (struct-declarator (, struct-declarator)*)? ;</summary>
    private MemberDeclarationSyntax Member()
    {
        int start = cursor.Position;
        SpecifiersSyntax specifiers = grammar.Specifiers.SpecifiersAndQualifiers("a member");
        List<MemberDeclaratorSyntax> declarators = [];
        while (declarators.Count == 0 ? cursor.Kind is not (TokenKind.Semicolon or TokenKind.CloseBrace) : cursor.Accept(TokenKind.Comma))
        {
            declarators.Add(MemberDeclarator());
        }

        cursor.Expect(TokenKind.Semicolon, "after the member");
        return new MemberDeclarationSyntax(specifiers, [.. declarators], cursor.SpanFrom(start));
    }

    /// <summary>struct-declarator: declarator | declarator? : constant-expression</summary>
    private MemberDeclaratorSyntax MemberDeclarator()
    {
        int start = cursor.Position;
        DeclaratorSyntax declarator = grammar.Declarators.Declarator(cursor.Kind == TokenKind.Colon ? Naming.Abstract : Naming.Named);
        ExpressionSyntax? width = cursor.Accept(TokenKind.Colon) ? grammar.Expressions.Conditional() : null;
        return new MemberDeclaratorSyntax(grammar.Declarators.WithTrailingAttributes(declarator), width, cursor.SpanFrom(start));
    }

    /// <summary>As in gcc, what counts is the packing at the closing brace. Those come in ascending order.</summary>
    private int? PackingAt(int index)
    {
        while (passedPackings < packings.Length && packings[passedPackings].From <= index)
        {
            passedPackings++;
        }

        return passedPackings == 0 ? null : packings[passedPackings - 1].Packing;
    }
}
