using Cholera.Diagnostics;

namespace Cholera.Syntax;

/// <summary>The entry points of the grammar. The first syntax error is thrown as a <see cref="ProblemException"/>.</summary>
internal static class Parser
{
    /// <summary>translation-unit: external-declaration+</summary>
    public static TranslationUnitSyntax ParseUnit(PreprocessedSource source)
    {
        if (string.IsNullOrWhiteSpace(source.File.Text))
        {
            throw Problem.Invalid($"`{source.File.Path}` is empty", default, "6.9p1").Raise();
        }

        return new TranslationUnitSyntax(source.File, Items(source, isSnippet: false), source.Annotations);
    }

    /// <summary>snippet: (function-definition | block-item)*, whose last semicolon may be left out</summary>
    public static SnippetSyntax ParseSnippet(PreprocessedSource source) => Items(source, isSnippet: true) switch
    {
        [] => throw Problem.Invalid("there is no expression to check", default).Raise(),
        [.. var before, ExpressionStatementSyntax { Expression: ExpressionSyntax result }] => new SnippetSyntax(source.File, before, result),
        var items => new SnippetSyntax(source.File, items, null),
    };

    private static ImmutableArray<ItemSyntax> Items(PreprocessedSource source, bool isSnippet)
    {
        try
        {
            var grammar = new Grammar(source, isSnippet);
            ImmutableArray<ItemSyntax>.Builder items = ImmutableArray.CreateBuilder<ItemSyntax>();
            while (grammar.Cursor.Kind != TokenKind.End)
            {
                if (grammar.Cursor.Kind == TokenKind.CloseBrace)
                {
                    throw Problem.Invalid("this `}` closes nothing", grammar.Cursor.Current.Span).Raise();
                }

                if (!grammar.Cursor.Accept(TokenKind.Semicolon))
                {
                    items.Add(isSnippet ? grammar.Statements.BlockItem(mayDefineFunction: true) : grammar.Declarations.External());
                }
            }

            return items.DrainToImmutable();
        }
        catch (ProblemException exception)
            when (exception.Problem.Kind == ProblemKind.Invalid && CPlusPlus.Recognize(source, exception.Problem) is Problem named)
        {
            throw named.Raise();
        }
    }
}
