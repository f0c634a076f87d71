using Cholera.Diagnostics;
using Superpower;
using ExpressionParser = Superpower.TokenListParser<Cholera.Syntax.TokenKind, Cholera.Syntax.ExpressionSyntax>;

namespace Cholera.Syntax;

/// <summary>Primary expressions (6.5.1), and the built-in functions that take a type.</summary>
internal sealed class PrimaryGrammar
{
    private readonly Grammar grammar;
    private readonly TokenCursor cursor;
    private readonly TokenListParser<TokenKind, ExpressionSyntax[]> arguments;
    private readonly ExpressionParser keywordForm;

    public PrimaryGrammar(Grammar grammar)
    {
        this.grammar = grammar;
        cursor = grammar.Cursor;

        // argument-expression-list: assignment-expression (, assignment-expression)*
        arguments = grammar.Assignment.AtLeastOnceDelimitedBy(cursor.Token(TokenKind.Comma));

        // generic-association: (type-name | default) : assignment-expression
        TokenListParser<TokenKind, GenericAssociationSyntax> association = cursor.Node(
            Parse.Sequence(
                cursor.Token(TokenKind.Default).Value((TypeNameSyntax?)null).Or(grammar.TypeName.Select(type => (TypeNameSyntax?)type)),
                cursor.Required(TokenKind.Colon).IgnoreThen(grammar.Assignment)),
            (parts, span) => new GenericAssociationSyntax(parts.Item1, parts.Item2, span));

        // generic-selection: _Generic ( assignment-expression , generic-association (, generic-association)* )
        ExpressionParser generic = Form(
            TokenKind.Generic,
            grammar.Assignment,
            association.AtLeastOnceDelimitedBy(cursor.Token(TokenKind.Comma)),
            (controlling, associations, span) => new GenericSelectionSyntax(controlling, [.. associations], span));

        // __builtin_va_arg ( assignment-expression , type-name )
        ExpressionParser argument =
            Form(TokenKind.VaArg, grammar.Assignment, grammar.TypeName, (list, type, span) => new VaArgSyntax(list, type, span));

        // __builtin_offsetof ( type-name , member-path )
        ExpressionParser offset = Form(
            TokenKind.OffsetOf,
            grammar.TypeName,
            cursor.Rule(() => grammar.Initializers.MemberPath()),
            (type, path, span) => new OffsetOfSyntax(type, [.. path], span));

        // __builtin_types_compatible_p ( type-name , type-name )
        ExpressionParser compatible = Form(
            TokenKind.TypesCompatible, grammar.TypeName, grammar.TypeName, (left, right, span) => new TypesCompatibleSyntax(
                left, right, span));

        keywordForm = Parse.OneOf(generic, argument, offset, compatible);
    }

    /// <summary>primary-expression: identifier | constant | string-literal+ | ( expression ) | generic-selection</summary>
    public ExpressionSyntax Primary() => cursor.Kind switch
    {
        TokenKind.Identifier => Identifier(),
        TokenKind.Number => NumberLiterals.Read(cursor.Advance()),
        TokenKind.Character => TextLiterals.Character(cursor.Advance()),
        TokenKind.String => Strings(),
        TokenKind.OpenParenthesis => Parenthesized(),
        TokenKind.Generic or TokenKind.VaArg or TokenKind.OffsetOf or TokenKind.TypesCompatible => cursor.Run(keywordForm),
        _ => throw SyntaxErrors.Expected(cursor, "an expression"),
    };

    /// <summary>string-literal+</summary>
    public StringLiteralSyntax Strings()
    {
        int start = cursor.Position;
        while (cursor.Kind == TokenKind.String)
        {
            cursor.Advance();
        }

        return start < cursor.Position ? TextLiterals.Join(cursor.Since(start)) : throw SyntaxErrors.Expected(cursor, "a string literal");
    }

    /// <summary>( argument-expression-list? )</summary>
    public ImmutableArray<ExpressionSyntax> Arguments()
    {
        cursor.Advance();
        ImmutableArray<ExpressionSyntax> values = cursor.Kind == TokenKind.CloseParenthesis ? [] : [.. cursor.Run(arguments)];
        cursor.Expect(TokenKind.CloseParenthesis);
        return values;
    }

    /// <summary>keyword ( first , second )</summary>
    private ExpressionParser Form<T, TOther>(
        TokenKind keyword,
        TokenListParser<TokenKind, T> first,
        TokenListParser<TokenKind, TOther> second,
        Func<T, TOther, Span, ExpressionSyntax> build) =>
        cursor.Node(
            cursor.Token(keyword).IgnoreThen(cursor.InParentheses(cursor.Pair(first, second), "")),
            (parts, span) => build(parts.Item1, parts.Item2, span));

    private IdentifierSyntax Identifier()
    {
        ref readonly SourceToken name = ref cursor.Advance();
        return grammar.Scopes.IsType(name.Text)
            ? throw Problem.Invalid($"expected an expression, found the type name {name.Quoted}", name.Span).Raise()
            : new IdentifierSyntax(name.Text, name.Span);
    }

    /// <summary>( expression ) | ( compound-statement )</summary>
    private ExpressionSyntax Parenthesized()
    {
        int start = cursor.Position;
        if (IsCastToUnknownType())
        {
            throw SyntaxErrors.UnknownType(cursor, start + 1);
        }

        cursor.Advance();
        BlockSyntax? block = cursor.Kind == TokenKind.OpenBrace ? grammar.Statements.Block() : null;
        ExpressionSyntax? inner = block is null ? grammar.Expressions.Expression() : null;
        cursor.Expect(TokenKind.CloseParenthesis);
        return block is null
            ? new ParenthesizedSyntax(inner!, cursor.SpanFrom(start))
            : new StatementExpressionSyntax(block, cursor.SpanFrom(start));
    }

    /// <summary>Neither <c>(name *)</c> nor <c>(name) operand</c> can be an expression.</summary>
    private bool IsCastToUnknownType() =>
        cursor.Peek(1) == TokenKind.Identifier
        && (cursor.Peek(2), cursor.Peek(3), cursor.Peek(4))
            is (TokenKind.Star, TokenKind.CloseParenthesis, _) or (TokenKind.Star, TokenKind.Star, TokenKind.CloseParenthesis)
            or (TokenKind.CloseParenthesis, TokenKind.Identifier or TokenKind.Number, _)
        && !grammar.Scopes.IsDeclared(cursor.At(cursor.Position + 1).Text);
}
