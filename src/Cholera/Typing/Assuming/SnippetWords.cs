using Cholera.Machine;
using Cholera.Syntax;

namespace Cholera.Typing.Assuming;

/// <summary>
/// What the words of a snippet tell before it is preprocessed: which headers it needs. Reading them all costs more than checking it.
/// </summary>
internal sealed class SnippetWords
{
    public static readonly ImmutableArray<string> Offered =
    [
        "stddef.h", "stdint.h", "stdbool.h", "limits.h", "float.h", "stdio.h", "stdlib.h", "string.h", "ctype.h", "math.h", "assert.h",
        "errno.h", "stdarg.h", "inttypes.h",
    ];

    private static readonly string[] Readers =
        ["getchar", "getc", "fgetc", "fgets", "scanf", "fscanf", "fread", "getwchar", "getwc", "fgetwc"];

    private readonly Func<string, NativeFunction?> natives;
    private readonly HashSet<string> words = [];
    private readonly HashSet<string> called = [];
    private readonly HashSet<string> operands = [];
    private readonly bool includesOwnHeader;

    public SnippetWords(string text, TranslationOptions options)
    {
        natives = options.Natives;
        text = string.Join('\n', options.Preprocessor.MacroFlags.Select(flag => flag.Body).Prepend(text));
        (SourceTokenKind Kind, string Text)[] tokens = [.. new SourceTokenizer().Tokenize(text)
            .Where(token => token.Kind is not (SourceTokenKind.Newline or SourceTokenKind.Comment))
            .Select(token => (token.Kind, token.ToStringValue()))];
        foreach ((int index, (SourceTokenKind kind, string word)) in tokens.Index())
        {
            if (Vocabulary.KindOf(new SourceToken(kind, word, default)) != TokenKind.Identifier)
            {
                continue;
            }

            (string? before, string? after) = (tokens.ElementAtOrDefault(index - 1).Text, tokens.ElementAtOrDefault(index + 1).Text);
            words.Add(word);
            includesOwnHeader |= (before, word, after) is ("#", "include", ['"', ..]);
            DefinesMain |= (before, word, after) is ("int" or "void", "main", "(");
            if (after == "(")
            {
                called.Add(word);
            }
            else if (before is not (null or "(" or "," or "=" or "?" or ":" or "&" or "{")
                || after is not (null or ")" or "," or ";" or ":" or "}"))
            {
                operands.Add(word);
            }
        }
    }

    /// <summary>Then it is a whole program.</summary>
    public bool DefinesMain { get; }

    public IReadOnlyCollection<string> All => words;

    /// <summary>Whether some words name a function that reads a stream.</summary>
    public static bool ReadInput(IEnumerable<string> words) => words.Intersect(Readers).Any();

    public IEnumerable<string> Headers()
    {
        if (includesOwnHeader)
        {
            return Offered;
        }

        // No name of these headers has fewer than three letters.
        string[] names = [.. words.Where(word => word.Length >= 3 && !IsVariable(word))];
        string?[] homes = [.. names.Select(HomeOf)];
        string[] others = [.. names.Where((_, index) => homes[index] is null)];
        IEnumerable<string> texts = others.Length == 0 ? [] : Offered.Where(header => HeaderSearch.EmbeddedText(header) is var text
            && others.Any(name => Declares(text, name)));
        return homes.OfType<string>().Concat(texts).Distinct().Order(StringComparer.Ordinal);
    }

    /// <summary>The name of a library function that is used only as a variable is, as in <c>exp++</c>.</summary>
    public bool IsVariable(string name) =>
        !called.Contains(name) && operands.Contains(name) && name.Length >= 3 && natives(name) is not null;

    /// <summary>A name that needs no declaration, or whose absence the type checker must report.</summary>
    public bool IsImplementations(string name) =>
        name is ['_', '_', ..] or "main" || (called.Contains(name) && natives(name) is not null);

    private static bool Declares(string header, string name) =>
        Array.Exists(
            [$"#define {name} ", $"#define {name}(", $"#define {name}\n", $"}} {name};", $" {name}(", $"*{name}("],
            form => header.Contains(form, StringComparison.Ordinal))
        || (name is [.., '_', 't'] or "va_list" && header.Contains($" {name};", StringComparison.Ordinal));

    private string? HomeOf(string name) => natives(name)?.Header switch
    {
        "__strings.h" => "string.h",
        ['_', ..] => null,
        var header => called.Contains(name) || (header is not null && Offered.Contains(header)) ? header : null,
    };
}
