using Cholera.Diagnostics;

namespace Cholera.Syntax;

/// <summary>Whether a declarator has a name.</summary>
internal enum Naming
{
    Named,
    Abstract,

    /// <summary>That of a parameter.</summary>
    Either,
}

/// <summary>Declarators (6.7.6) and type names (6.7.7).</summary>
internal sealed class DeclaratorGrammar(Grammar grammar)
{
    private readonly TokenCursor cursor = grammar.Cursor;

    /// <summary>What the parameters of the last named function declared, which stays in scope if a body follows (6.2.1p4).</summary>
    public string[] ParameterScope { get; private set; } = [];

    /// <summary>type-name: specifier-qualifier-list abstract-declarator?</summary>
    public TypeNameSyntax TypeName()
    {
        int start = cursor.Position;
        cursor.Descend();
        SpecifiersSyntax specifiers = grammar.Specifiers.SpecifiersAndQualifiers("a type name");
        return cursor.Ascend(new TypeNameSyntax(specifiers, Declarator(Naming.Abstract), cursor.SpanFrom(start)));
    }

    public DeclaratorSyntax Declarator(Naming naming)
    {
        int start = cursor.Position;
        List<DerivationSyntax> derivations = [];
        ImmutableArray<AttributeSyntax> attributes = [];
        NameSyntax? name = Derive(naming, derivations, ref attributes);
        return WithTrailingAttributes(new DeclaratorSyntax(name, [.. derivations], attributes, cursor.SpanFrom(start)));
    }

    public DeclaratorSyntax WithTrailingAttributes(DeclaratorSyntax declarator) => cursor.Kind == TokenKind.Attribute
        ? declarator with { Attributes = declarator.Attributes.AddRange(grammar.Attributes.Attributes()) }
        : declarator;

    /// <summary>
    /// declarator: * type-qualifier-list declarator | direct-declarator
    /// direct-declarator: (identifier | ( declarator ))? (array-suffix | function-suffix)*
    /// </summary>
    private NameSyntax? Derive(Naming naming, List<DerivationSyntax> derivations, ref ImmutableArray<AttributeSyntax> attributes)
    {
        cursor.Descend();
        attributes = attributes.AddRange(grammar.Attributes.Attributes());
        int start = cursor.Position;
        NameSyntax? name = null;
        if (cursor.Accept(TokenKind.Star))
        {
            var pointer = new PointerDerivationSyntax(grammar.Specifiers.Qualifiers(ref attributes), cursor.SpanFrom(start));
            name = Derive(naming, derivations, ref attributes);
            derivations.Add(pointer);
            return cursor.Ascend(name);
        }

        if (cursor.Kind == TokenKind.OpenParenthesis && (naming == Naming.Named || !IsAtParameters()))
        {
            cursor.Advance();
            name = Derive(naming, derivations, ref attributes);
            cursor.Expect(TokenKind.CloseParenthesis);
        }
        else if (naming == Naming.Named || (naming == Naming.Either && cursor.Kind == TokenKind.Identifier))
        {
            name = cursor.ExpectName("a name to declare");
        }

        while (cursor.Kind is TokenKind.OpenBracket or TokenKind.OpenParenthesis)
        {
            bool mayHaveBody = naming == Naming.Named && derivations.Count == 0;
            derivations.Add(cursor.Kind == TokenKind.OpenBracket ? Array(ref attributes) : Function(mayHaveBody));
        }

        return cursor.Ascend(name);
    }

    /// <summary>Where the name is optional, a typedef name in parentheses is a parameter's type (6.7.6.3p11).</summary>
    private bool IsAtParameters()
    {
        int first = grammar.Attributes.After(cursor.Position + 1);
        return cursor.KindAt(first) is TokenKind.CloseParenthesis or TokenKind.Ellipsis || grammar.Specifiers.StartAt(first);
    }

    /// <summary>array-suffix: [ static? type-qualifier-list static? (assignment-expression | *)? ]</summary>
    private ArrayDerivationSyntax Array(ref ImmutableArray<AttributeSyntax> attributes)
    {
        int start = cursor.Position;
        cursor.Advance();
        bool isStatic = AcceptStatic();
        QualifiersSyntax qualifiers = grammar.Specifiers.Qualifiers(ref attributes);
        isStatic = isStatic || AcceptStatic();
        bool isStar = !isStatic && cursor.Peek(1) == TokenKind.CloseBracket && cursor.Accept(TokenKind.Star);
        ExpressionSyntax? length = isStatic || cursor.Kind != TokenKind.CloseBracket ? grammar.Expressions.Assignment() : null;
        cursor.Expect(TokenKind.CloseBracket);
        return new ArrayDerivationSyntax(length, qualifiers, isStatic, isStar, cursor.SpanFrom(start));
    }

    private bool AcceptStatic() => cursor.Current.Text == "static" && cursor.Accept(TokenKind.Specifier);

    /// <summary>function-suffix: ( parameter-type-list ) | ( identifier-list? )</summary>
    private DerivationSyntax Function(bool mayHaveBody)
    {
        int start = cursor.Position;
        cursor.Advance();
        int scope = grammar.Scopes.Open();
        bool isOldStyle = cursor.Kind == TokenKind.CloseParenthesis
            || (cursor.Kind == TokenKind.Identifier && cursor.Peek(1) is TokenKind.Comma or TokenKind.CloseParenthesis
                && !grammar.Specifiers.StartAt(cursor.Position));
        DerivationSyntax function = isOldStyle ? IdentifierList(start) : ParameterList(start);
        ParameterScope = mayHaveBody ? grammar.Scopes.DeclaredSince(scope) : ParameterScope;
        grammar.Scopes.Close(scope);
        return function;
    }

    /// <summary>identifier-list: identifier (, identifier)*</summary>
    private OldStyleDerivationSyntax IdentifierList(int start)
    {
        List<NameSyntax> names = [];
        while (names.Count == 0 ? cursor.Kind != TokenKind.CloseParenthesis : cursor.Accept(TokenKind.Comma))
        {
            if (grammar.Specifiers.StartAt(cursor.Position))
            {
                throw SyntaxErrors.UnknownType(cursor, start + 1);
            }

            names.Add(cursor.ExpectName("a parameter's name"));
            grammar.Scopes.Declare(names[^1].Text);
        }

        cursor.Expect(TokenKind.CloseParenthesis);
        return new OldStyleDerivationSyntax([.. names], cursor.SpanFrom(start));
    }

    /// <summary>parameter-type-list: parameter-declaration (, parameter-declaration)* (, ...)?</summary>
    private FunctionDerivationSyntax ParameterList(int start)
    {
        if (cursor.Kind == TokenKind.Ellipsis)
        {
            throw Problem.Invalid("a named parameter must come before `...`", cursor.Current.Span, "6.7.6p1").Raise();
        }

        List<ParameterSyntax> parameters = [];
        bool isVariadic = false;
        do
        {
            parameters.Add(Parameter());
        }
        while (cursor.Accept(TokenKind.Comma) && !(isVariadic = cursor.Accept(TokenKind.Ellipsis)));

        cursor.Expect(TokenKind.CloseParenthesis);
        return new FunctionDerivationSyntax([.. parameters], isVariadic, cursor.SpanFrom(start));
    }

    /// <summary>parameter-declaration: declaration-specifiers (declarator | abstract-declarator?)</summary>
    private ParameterSyntax Parameter()
    {
        int start = cursor.Position;
        SpecifiersSyntax specifiers = grammar.Specifiers.Required("a parameter");
        DeclaratorSyntax declarator = Declarator(Naming.Either);
        if (declarator.Name is NameSyntax name)
        {
            grammar.Scopes.Declare(name.Text);
        }

        return new ParameterSyntax(specifiers, declarator, cursor.SpanFrom(start));
    }
}
