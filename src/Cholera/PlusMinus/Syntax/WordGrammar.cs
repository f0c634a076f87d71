using Cholera.Diagnostics;
using Cholera.Syntax;
using Superpower;

namespace Cholera.PlusMinus;

/// <summary>±C's declarations, and the entry points of its grammar. A type only marks a declaration, and is dropped.</summary>
internal sealed class WordGrammar
{
    private readonly TokenCursor cursor;
    private readonly TokenListParser<TokenKind, Span[]> stars;
    private readonly WordExpressionGrammar expressions;
    private readonly WordStatementGrammar statements;

    public WordGrammar(PreprocessedSource source, bool isSnippet = false)
    {
        if (source.Tokens.FirstOrDefault(token => token.Span.File?.IsSystem == true).Span.File is { } header)
        {
            throw (Problem.Invalid($"±C cannot read the C header `{Path.GetFileName(header.Path)}`", new Span(source.File, 0, 0))
                with
            { Help = "the library needs no header: remove the `#include`, or put it under `#ifndef MCC`" }).Raise();
        }

        cursor = new TokenCursor(source) { IsSnippet = isSnippet };
        stars = cursor.Token(TokenKind.Star).Many();
        expressions = new WordExpressionGrammar(cursor);
        statements = new WordStatementGrammar(cursor, expressions, this);
    }

    public bool AtType => cursor.Current is { IsIdentifier: true, Text: "int" or "long" or "char" or "void" };

    public static bool IsKeyword(string word) => word is "try" or "catch" or "finally" or "throw";

    /// <summary>A keyword that only C has is called so.</summary>
    public static ProblemException Unexpected(TokenCursor cursor, string what) =>
        cursor.Kind is TokenKind.Enum or TokenKind.Goto or TokenKind.Struct or TokenKind.Union or TokenKind.SizeOf
        || (cursor.Kind == TokenKind.Specifier && cursor.Current.Text is not ("int" or "long" or "char" or "void"))
            ? Problem.Invalid($"expected {what}, found {cursor.Current.Quoted}, which ±C does not have", cursor.Current.Span).Raise()
            : SyntaxErrors.Expected(cursor, what);

    /// <summary>file: (type declarator block | declaration | ;)*</summary>
    public void ReadFile(Declarations into)
    {
        while (cursor.Kind != TokenKind.End)
        {
            if (cursor.Accept(TokenKind.Semicolon))
            {
                continue;
            }

            Type();
            Declarator first = ReadDeclarator();
            if (first.Parameters is { } parameters && cursor.Kind == TokenKind.OpenBrace)
            {
                into.Functions.Add(
                    new DefinedFunction(first.Variable.Name, first.Variable.Span, parameters, first.IsVariadic, statements.Block()));
            }
            else
            {
                into.Globals.AddRange(Initialised(first.Variable));
            }
        }
    }

    /// <summary>snippet: item*, whose last semicolon may be left out</summary>
    public ImmutableArray<Statement> ReadSnippet() =>
        statements.Items() is var items && cursor.Kind == TokenKind.End ? items : throw Unexpected(cursor, "a statement");

    /// <summary>declaration: type declarator (= assignment)? (, declarator (= assignment)?)* ;</summary>
    public List<Statement.Local> Declaration()
    {
        Type();
        return Initialised(ReadDeclarator().Variable);
    }

    public Variable Name(string what) => cursor.Kind == TokenKind.Identifier && !IsKeyword(cursor.Current.Text)
        ? new Variable(cursor.Current.Text, cursor.Advance().Span)
        : throw Unexpected(cursor, what);

    private List<Statement.Local> Initialised(Variable variable)
    {
        List<Statement.Local> declared = [];
        while (true)
        {
            Expression? initialiser = cursor.Accept(TokenKind.Assign) ? expressions.Assigned() : null;
            declared.Add(new Statement.Local(variable, initialiser, variable.Span.To(initialiser?.Span ?? variable.Span)));
            if (!cursor.Accept(TokenKind.Comma))
            {
                cursor.Expect(TokenKind.Semicolon, "after the declaration");
                return declared;
            }

            variable = ReadDeclarator().Variable;
        }
    }

    /// <summary>type: int | long | char | void</summary>
    private void Type()
    {
        if (!AtType)
        {
            throw Unexpected(cursor, "`int`, `long`, `char` or `void`");
        }

        cursor.Advance();
    }

    /// <summary>declarator: *… name (( parameters ))?</summary>
    private Declarator ReadDeclarator()
    {
        cursor.Run(stars);
        Variable variable = Name("a name");
        if (cursor.Kind == TokenKind.OpenBracket)
        {
            throw (Problem.Invalid("±C has no array declarations", cursor.Current.Span) with { Help = "use `malloc(n * QSIZE)`" }).Raise();
        }

        return cursor.Accept(TokenKind.OpenParenthesis) ? Parameters(variable) : new Declarator(variable, null, false);
    }

    /// <summary>parameters: void? | type declarator (, type declarator)* (, ...)?</summary>
    private Declarator Parameters(Variable function)
    {
        cursor.Descend();
        if (cursor.Current.Text == "void" && cursor.Peek(1) == TokenKind.CloseParenthesis)
        {
            cursor.Advance();
        }

        List<Variable> parameters = [];
        bool isVariadic = false;
        for (bool more = cursor.Kind != TokenKind.CloseParenthesis; more; more = !isVariadic && cursor.Accept(TokenKind.Comma))
        {
            isVariadic = cursor.Accept(TokenKind.Ellipsis);
            if (!isVariadic)
            {
                Type();
                parameters.Add(ReadDeclarator().Variable);
            }
        }

        cursor.Expect(TokenKind.CloseParenthesis, "after the parameters");
        return cursor.Ascend(new Declarator(function, [.. parameters], isVariadic));
    }

    private sealed record Declarator(Variable Variable, ImmutableArray<Variable>? Parameters, bool IsVariadic);
}
