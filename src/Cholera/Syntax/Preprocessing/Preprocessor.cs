using Cholera.Diagnostics;

namespace Cholera.Syntax;

internal static class Preprocessor
{
    /// <summary>Translation phases 1 to 4. Warnings and undefined behaviour go to the list; any other problem is thrown.</summary>
    public static PreprocessedSource Run(SourceFile file, PreprocessorOptions options, List<Problem> problems) =>
        throw Problem.Unsupported("preprocessing is not implemented yet").Raise();
}
