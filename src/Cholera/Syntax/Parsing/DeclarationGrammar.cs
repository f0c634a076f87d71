using Superpower;

namespace Cholera.Syntax;

/// <summary>Declarations (6.7) and function definitions (6.9.1).</summary>
internal sealed class DeclarationGrammar
{
    private readonly Grammar grammar;
    private readonly TokenCursor cursor;
    private readonly TokenListParser<TokenKind, StaticAssertSyntax> staticAssert;

    public DeclarationGrammar(Grammar grammar)
    {
        this.grammar = grammar;
        cursor = grammar.Cursor;

        // static_assert-declaration: _Static_assert ( constant-expression (, string-literal+)? ) ;
        TokenListParser<TokenKind, StringLiteralSyntax?> message =
            cursor.Token(TokenKind.Comma).IgnoreThen(cursor.Rule(grammar.Primaries.Strings))!.OptionalOrDefault();
        const string context = "after `_Static_assert`";
        staticAssert = cursor.Node(
            cursor.InParentheses(Parse.Sequence(grammar.Constant, message), context)
                .Between(cursor.Token(TokenKind.StaticAssert), cursor.Required(TokenKind.Semicolon, context)),
            (parts, span) => new StaticAssertSyntax(parts.Item1, parts.Item2, span));
    }

    /// <summary>Whether a declaration comes next in a block, be it one whose type is unknown.</summary>
    public bool IsAtDeclaration()
    {
        int first = cursor.Position;
        while (cursor.KindAt(first) == TokenKind.Extension)
        {
            first++;
        }

        return cursor.KindAt(first) switch
        {
            TokenKind.StaticAssert => true,
            TokenKind.Attribute => grammar.Specifiers.StartAt(grammar.Attributes.After(first)),
            TokenKind.Identifier =>
                cursor.KindAt(first + 1) != TokenKind.Colon && (grammar.Specifiers.StartAt(first) || IsUnknownType(first)),
            _ => grammar.Specifiers.StartAt(first),
        };
    }

    /// <summary>external-declaration: function-definition | declaration | asm-statement</summary>
    public ItemSyntax External()
    {
        if (cursor.Kind == TokenKind.Extension)
        {
            return grammar.Extended(External);
        }

        if (grammar.Attributes.IsAtAsm)
        {
            return grammar.Attributes.AsmStatement();
        }

        return cursor.Kind is TokenKind.Identifier or TokenKind.Star or TokenKind.OpenParenthesis or TokenKind.StaticAssert
            || grammar.Specifiers.StartAt(cursor.Position)
            ? Declaration(mayDefineFunction: true)
            : throw SyntaxErrors.Expected(cursor, "a declaration or a function definition");
    }

    public StaticAssertSyntax StaticAssert()
    {
        StaticAssertSyntax assertion = cursor.Run(staticAssert);
        if (assertion.Message is null)
        {
            grammar.Liberties.Take(
                "before C23, a static assertion needs a message", assertion.Span, "6.7.10p1", "add `, \"…\"` after the condition");
        }

        return assertion;
    }

    /// <summary>A semicolon where a declaration should start, outside any function's body.</summary>
    public bool AcceptStraySemicolon(string clause)
    {
        if (cursor.Kind != TokenKind.Semicolon)
        {
            return false;
        }

        grammar.Liberties.Take("this `;` ends no declaration", cursor.Advance().Span, clause, "remove it");
        return true;
    }

    /// <summary>declaration: declaration-specifiers (init-declarator (, init-declarator)*)? ; | static_assert-declaration</summary>
    public ItemSyntax Declaration(bool mayDefineFunction)
    {
        if (cursor.Kind == TokenKind.Extension)
        {
            return Extended(mayDefineFunction);
        }

        if (cursor.Kind == TokenKind.StaticAssert)
        {
            return StaticAssert();
        }

        int start = cursor.Position;
        SpecifiersSyntax specifiers = grammar.Specifiers.Specifiers();
        bool isTypedef = specifiers.Has(SpecifierKeyword.Typedef);
        List<InitDeclaratorSyntax> declarators = [];
        while (declarators.Count == 0 ? cursor.Kind is not (TokenKind.Semicolon or TokenKind.End) : cursor.Accept(TokenKind.Comma))
        {
            int first = cursor.Position;
            DeclaratorSyntax declarator = grammar.Declarators.Declarator(Naming.Named);
            grammar.Scopes.Declare(declarator.Name!.Text, isTypedef);
            if (declarators.Count == 0 && IsAtDefinition(declarator))
            {
                return mayDefineFunction
                    ? Function(specifiers, declarator, start)
                    : throw SyntaxErrors.NestedFunction(cursor, declarator.Span);
            }

            declarators.Add(InitDeclarator(declarator, first));
        }

        cursor.Expect(TokenKind.Semicolon, "after the declaration");
        return new DeclarationSyntax(specifiers, [.. declarators], cursor.SpanFrom(start));
    }

    private ItemSyntax Extended(bool mayDefineFunction) => grammar.Extended(() => Declaration(mayDefineFunction));

    /// <summary>An undeclared name before another name, or before <c>*name;</c>. In a snippet the second is a product.</summary>
    private bool IsUnknownType(int index)
    {
        int next = index + 1;
        while (cursor.KindAt(next) == TokenKind.Star && !cursor.IsSnippet)
        {
            next++;
        }

        return cursor.KindAt(next) == TokenKind.Identifier
            && (next == index + 1 ? !cursor.At(next).StartsLine
                : cursor.KindAt(next + 1) is TokenKind.Semicolon or TokenKind.Assign or TokenKind.Comma)
            && !grammar.Scopes.IsDeclared(cursor.At(index).Text);
    }

    private bool IsAtDefinition(DeclaratorSyntax declarator) => declarator.Derivations switch
    {
        [OldStyleDerivationSyntax { Names.IsEmpty: false }, ..] when grammar.Specifiers.StartAt(cursor.Position) => true,
        [OldStyleDerivationSyntax or FunctionDerivationSyntax, ..] => cursor.Kind == TokenKind.OpenBrace,
        _ => false,
    };

    /// <summary>init-declarator: declarator asm-label? attributes (= initializer)?, after the declarator</summary>
    private InitDeclaratorSyntax InitDeclarator(DeclaratorSyntax declarator, int start)
    {
        StringLiteralSyntax? label = grammar.Attributes.AsmLabel();
        declarator = grammar.Declarators.WithTrailingAttributes(declarator);
        InitializerSyntax? initializer = cursor.Accept(TokenKind.Assign) ? grammar.Initializers.Initializer() : null;
        return new InitDeclaratorSyntax(declarator, label, initializer, cursor.SpanFrom(start));
    }

    /// <summary>function-definition: declaration-specifiers declarator declaration* compound-statement, after the declarator</summary>
    private FunctionDefinitionSyntax Function(SpecifiersSyntax specifiers, DeclaratorSyntax declarator, int start)
    {
        int scope = grammar.Scopes.Open();
        foreach (string name in grammar.Declarators.ParameterScope)
        {
            grammar.Scopes.Declare(name);
        }

        List<DeclarationSyntax> parameters = [];
        while (grammar.Specifiers.StartAt(cursor.Position))
        {
            parameters.Add((DeclarationSyntax)Declaration(mayDefineFunction: false));
        }

        BlockSyntax body = grammar.Statements.Block();
        grammar.Scopes.Close(scope);
        return new FunctionDefinitionSyntax(specifiers, declarator, [.. parameters], body, cursor.SpanFrom(start));
    }
}
