using Cholera.Diagnostics;
using Cholera.Syntax;

namespace Cholera.Typing.Assuming;

/// <summary>The declarations that were made for a snippet's undeclared names.</summary>
internal sealed class Assumptions
{
    private readonly OrderedDictionary<string, Shape> names;
    private readonly IReadOnlyCollection<string> words;
    private readonly Preamble first;

    public Assumptions(OrderedDictionary<string, Shape> names, IReadOnlyCollection<string> words)
    {
        (this.names, this.words) = (names, words);
        first = new Preamble(names, words, ImmutableDictionary<Dial, long>.Empty);

        // With its own prototype of `printf`, the text spares the reading of <stdio.h>. Its parser knows only its own typedefs.
        string prototype = first.Prints ? "int printf(const char *, ...);\n" : "";
        string stream =
            first.Lines.Any(line => line.Contains(Shape.Stream, StringComparison.Ordinal)) ? "typedef struct __file FILE;\n" : "";
        File = new SourceFile("<assumed>", prototype + stream + string.Join('\n', first.Lines), isSystem: true);
    }

    public SourceFile File { get; }

    public IReadOnlyList<Dial> Dials => first.Dials;

    public ImmutableArray<ItemSyntax> Parse()
    {
        // The text has no macro and no directive, so it needs no preprocessor.
        List<SourceToken> tokens = [];
        foreach (var token in new SourceTokenizer().Tokenize(File.Text).Where(token => token.Kind != SourceTokenKind.Newline))
        {
            int start = token.Span.Position.Absolute;
            tokens.Add(new SourceToken(token.Kind, token.ToStringValue(), new Span(File, start, start + token.Span.Length)));
        }

        return Parser.ParseSnippet(new PreprocessedSource(File, tokens, [], [])).Items;
    }

    /// <summary>The declarations, one a line, with some dials set.</summary>
    public IReadOnlyList<string> Lines(IReadOnlyDictionary<Dial, long> settings) =>
        settings.Count == 0 ? first.Lines : new Preamble(names, words, settings).Lines;
}
