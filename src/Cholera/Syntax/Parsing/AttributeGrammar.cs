using Cholera.Diagnostics;
using Superpower;

namespace Cholera.Syntax;

/// <summary>GNU's attributes and assembly.</summary>
internal sealed class AttributeGrammar
{
    private readonly Grammar grammar;
    private readonly TokenCursor cursor;
    private readonly TokenListParser<TokenKind, ExpressionSyntax[]> arguments;
    private readonly TokenListParser<TokenKind, AttributeSyntax?[][]> specifiers;
    private readonly TokenListParser<TokenKind, StringLiteralSyntax> label;

    public AttributeGrammar(Grammar grammar)
    {
        this.grammar = grammar;
        cursor = grammar.Cursor;
        TokenListParser<TokenKind, Span> comma = cursor.Token(TokenKind.Comma);
        arguments = cursor.Rule(Argument).AtLeastOnceDelimitedBy(comma);

        // attributes: (__attribute__ ( ( attribute? (, attribute?)* ) ))*
        const string context = "after `__attribute__`";
        specifiers = cursor.Token(TokenKind.Attribute)
            .IgnoreThen(cursor.InParentheses(cursor.InParentheses(cursor.Rule(Attribute).AtLeastOnceDelimitedBy(comma), context), context))
            .Many();

        // asm-label: asm ( string-literal+ )
        label = cursor.InParentheses(cursor.Rule(() => grammar.Primaries.Strings()), "after `asm`");
    }

    public bool IsAtAsm => cursor.Kind == TokenKind.Asm
        || (grammar.IsFreeWord(cursor.Position, "asm")
            && cursor.Peek(1) is TokenKind.OpenParenthesis or TokenKind.Specifier or TokenKind.Goto);

    public ImmutableArray<AttributeSyntax> Attributes() =>
        cursor.Kind == TokenKind.Attribute ? [.. cursor.Run(specifiers).SelectMany(list => list).OfType<AttributeSyntax>()] : [];

    /// <summary>The index of the first token from an index on that is no part of an attribute.</summary>
    public int After(int index)
    {
        while (cursor.KindAt(index) == TokenKind.Attribute)
        {
            index = cursor.AfterParentheses(index + 1);
        }

        return index;
    }

    public StringLiteralSyntax? AsmLabel()
    {
        if (!IsAtAsm)
        {
            return null;
        }

        cursor.Advance();
        return cursor.Run(label);
    }

    /// <summary>asm-statement: asm (volatile | inline | goto)* ( balanced-tokens ) ;</summary>
    public AsmSyntax AsmStatement()
    {
        int start = cursor.Position;
        do
        {
            cursor.Advance();
        }
        while (cursor.Kind is TokenKind.Specifier or TokenKind.Goto);

        int close = cursor.AfterParentheses(cursor.Position) - 1;
        cursor.Expect(TokenKind.OpenParenthesis, "after `asm`");
        while (cursor.Position < close)
        {
            cursor.Advance();
        }

        cursor.Expect(TokenKind.CloseParenthesis);
        cursor.Expect(TokenKind.Semicolon, "after `asm`");
        return new AsmSyntax(cursor.SpanFrom(start));
    }

    /// <summary>attribute: word | word ( (argument (, argument)*)? ), where a word may be a keyword</summary>
    private AttributeSyntax? Attribute()
    {
        if (!cursor.Current.IsIdentifier)
        {
            return null;
        }

        int start = cursor.Position;
        string name = cursor.Advance().Text;
        ImmutableArray<ExpressionSyntax> values = [];
        if (cursor.Accept(TokenKind.OpenParenthesis))
        {
            values = cursor.Kind == TokenKind.CloseParenthesis ? [] : [.. cursor.Run(arguments)];
            cursor.Expect(TokenKind.CloseParenthesis);
        }

        return new AttributeSyntax(name is ['_', '_', .. string bare, '_', '_'] ? bare : name, values, cursor.SpanFrom(start));
    }

    /// <summary>argument: word | assignment-expression</summary>
    private ExpressionSyntax Argument() => cursor.Current.IsIdentifier && cursor.Peek(1) is TokenKind.Comma or TokenKind.CloseParenthesis
        ? new IdentifierSyntax(cursor.Current.Text, cursor.Advance().Span)
        : grammar.Expressions.Assignment();
}
