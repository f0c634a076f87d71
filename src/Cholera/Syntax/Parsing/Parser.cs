using Cholera.Diagnostics;

namespace Cholera.Syntax;

/// <summary>The entry points of the grammar. The first syntax error is thrown as a <see cref="ProblemException"/>.</summary>
internal static class Parser
{
    public static TranslationUnitSyntax ParseUnit(PreprocessedSource source) =>
        throw Problem.Unsupported("parsing is not implemented yet").Raise();

    public static SnippetSyntax ParseSnippet(PreprocessedSource source) =>
        throw Problem.Unsupported("parsing is not implemented yet").Raise();
}
