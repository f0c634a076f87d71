using Cholera.Diagnostics;

namespace Cholera.Syntax;

/// <summary>What preprocessing makes of a file.</summary>
/// <param name="File">The main file.</param>
/// <param name="Tokens">The tokens, with no end marker.</param>
/// <param name="Annotations">The ACSL comments of the user's files, delimiters included.</param>
/// <param name="Packings">Each change that <c>#pragma pack</c> makes, with the index of the first token that it holds for.</param>
internal sealed record PreprocessedSource(
    SourceFile File, IReadOnlyList<SourceToken> Tokens, ImmutableArray<Span> Annotations, ImmutableArray<(int From, int? Packing)> Packings)
{
    /// <summary>The tokens of each ACSL comment, if they were asked for, with the index of the token that follows it.</summary>
    public IReadOnlyList<(List<SourceToken> Tokens, int Before)> ExpandedAnnotations { get; init; } = [];
}
