using System.Text.RegularExpressions;
using Cholera.Diagnostics;
using Cholera.Machine;
using Cholera.Syntax;
using Cholera.Typing;

namespace Cholera.Tests.FrontEnd;

/// <summary>
/// Mutates the test programs, and requires that translation ends with a sound tree and problems that point into their files.
/// <c>CHOLERA_FUZZ_SECONDS</c> keeps it going, and <c>CHOLERA_FUZZ_SEED</c> picks other mutants.
/// </summary>
public sealed partial class FuzzTests
{
    private const int LeastMutants = 4000;

    private static readonly string[] Oddities =
    [
        "\n", "\\\n", "\n#", "##", "#", "\"", "'", "/*", "\0", "\uD800", "\\u00e9", "??/", "...", "0", "-1",
        "2147483647", "0x7fffffffffffffff",
        "1e999", "1.0i", "(void)", "({", "})", "[*]", "[]", "()", "__auto_type", "__typeof__(", "__real__",
        "__builtin_setjmp(", "__VA_OPT__(", "\n#if ", "\n#define F(", "__builtin_va_arg(", "__builtin_offsetof(",
        "__builtin_choose_expr(", "_Alignof", "?:", "__extension__",
    ];

    [Fact]
    public void NoMutantCrashesOrHangsTheFrontEnd()
    {
        string[][] corpus = [.. Corpus().Select(text => Piece().Matches(text).Select(match => match.Value).ToArray())];
        var random = new Random(Settings.Number("CHOLERA_FUZZ_SEED") ?? 0);
        string? failure = DeepStack.Run(() => Settings.Rounds(LeastMutants)
            .Select(_ => Failure(Mutate(corpus, random), random))
            .FirstOrDefault(found => found is not null));
        Assert.True(failure is null, failure);
    }

    private static IEnumerable<string> Corpus() =>
        TranslationCases.Paths.SelectMany(path => TranslationCases.Programs(File.ReadAllText(path))).Select(program => program[0])
            .Select(
                text => text[(text.IndexOf('\n') + 1)..] + (text.Contains("main", StringComparison.Ordinal) ? "" : "int main(void) {}\n"));

    private static string Mutate(string[][] corpus, Random random)
    {
        List<string> pieces = [.. corpus[random.Next(corpus.Length)]];
        for (int edits = random.Next(1, 4); edits > 0 && pieces.Count > 0; edits--)
        {
            int at = random.Next(pieces.Count);
            string[] donor = random.Next(2) == 0 ? [.. pieces] : corpus[random.Next(corpus.Length)];

            // A word in place of a word often still parses, and so reaches the type checker.
            string[] alike = [.. donor.Where(piece => char.IsLetterOrDigit(piece[0]) == char.IsLetterOrDigit(pieces[at][0]))];
            (int removed, IEnumerable<string> added) = random.Next(6) switch
            {
                0 => (random.Next(1, 4), []),
                1 => (random.Next(2), [Oddities[random.Next(Oddities.Length)]]),
                2 => (0, donor.Skip(random.Next(donor.Length)).Take(random.Next(1, 12))),
                _ => (1, alike.Skip(random.Next(alike.Length)).Take(1)),
            };
            pieces.RemoveRange(at, Math.Min(removed, pieces.Count - at));
            pieces.InsertRange(at, added);
        }

        return string.Concat(pieces);
    }

    private static string? Failure(string text, Random random)
    {
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(1));
        (int mode, string target) = (random.Next(3), Target.Names[random.Next(Target.Names.Length)]);
        TranslationOptions options = Front.Options with
        {
            Dialect = new Dialect(Target.Named(target)!),
            Preprocessor = Front.Options.Preprocessor with { Cancellation = patience.Token },
            Links = mode != 0,
        };
        List<Problem> problems = [];
        try
        {
            var file = new SourceFile("a.c", text);
            TypedProgram program = mode == 2 && random.Next(4) == 0
                ? Translator.TranslateSnippet(file, options, problems).Program
                : Translator.Translate([file], options, problems);
            Assert.All(problems, problem => Assert.InRange(problem.Span.End, problem.Span.Start, problem.Span.File?.Text.Length ?? 0));
            Assert.Empty(TreeInvariants.Breaches(program));
            return null;
        }
        catch (Exception exception)
        {
            return $"{text}\non {target}, {(options.Links ? "linked" : "unlinked")}: {exception}";
        }
    }

    [GeneratedRegex(@"(\w+|""[^""\n]*""|[-+<>=!&|#]+|.|\n) *")]
    private static partial Regex Piece();
}
