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

        (ImmutableArray<ItemSyntax> items, Liberties liberties) = Items(source, isSnippet: false);
        return new TranslationUnitSyntax(source.File, items, source.Annotations, liberties);
    }

    /// <summary>snippet: (function-definition | block-item)*, whose last semicolon may be left out</summary>
    public static SnippetSyntax ParseSnippet(PreprocessedSource source) => Items(source, isSnippet: true) switch
    {
        ([], _) => throw Problem.Invalid("there is no expression to check", default).Raise(),
        ([.. var before, ExpressionStatementSyntax { Expression: ExpressionSyntax result }], var liberties) =>
            new SnippetSyntax(source.File, before, result, liberties),
        var (items, liberties) => new SnippetSyntax(source.File, items, null, liberties),
    };

    private static (ImmutableArray<ItemSyntax> Items, Liberties Liberties) Items(PreprocessedSource source, bool isSnippet)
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

                if (!(isSnippet ? grammar.Cursor.Accept(TokenKind.Semicolon) : grammar.Declarations.AcceptStraySemicolon("6.9p1")))
                {
                    items.Add(isSnippet ? grammar.Statements.BlockItem(mayDefineFunction: true) : grammar.Declarations.External());
                }
            }

            return (items.DrainToImmutable(), grammar.Liberties);
        }
        catch (ProblemException exception)
            when (exception.Problem.Kind == ProblemKind.Invalid && CPlusPlus.Recognize(source, exception.Problem) is Problem named)
        {
            throw named.Raise();
        }
    }
}
