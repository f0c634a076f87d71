using System.Text.RegularExpressions;
using Cholera.Diagnostics;
using Cholera.Syntax;

namespace Cholera.Tests.FrontEnd;

/// <summary>
/// A file of small programs. <c>//// NAME</c> starts one, and <c>//// +</c> another source file of the same one.
/// A line that starts with <c>//!</c> states a problem of the line above it.
/// </summary>
internal static partial class TranslationCases
{
    private const string Expectation = "//!";

    public static IEnumerable<string> Paths =>
        ((string[])["tests/invalid", "tests/translation"])
            .SelectMany(folder => Directory.GetFiles(Repository.PathOf(folder), "*.c"))
            .Order(StringComparer.Ordinal);

    /// <summary>Each program as its source files, with their headings and without their expectations.</summary>
    public static IEnumerable<string[]> Programs(string text) =>
        ProgramStart().Split(ExpectationLine().Replace(text, "")).Skip(1).Select(program => FileStart().Split(program));

    /// <summary>A program that does not mention <c>main</c> is linked with an empty one.</summary>
    public static (SourceFile[] Files, List<Problem> Problems) Translate(string[] texts)
    {
        SourceFile[] files = [.. texts.Select(text => SourceDecoder.FromText("case.c", text))];
        bool hasMain = texts.Any(text => text.Contains("main", StringComparison.Ordinal));
        SourceFile[] all = hasMain ? files : [.. files, new SourceFile("main.c", "int main(void) {}")];
        return (files, Front.Problems(all, Front.With(("it's.h", ""))));
    }

    /// <summary>The file with the expectations that the front end meets.</summary>
    public static string Annotate(string text) => string.Concat(Programs(text).Select(Translate).SelectMany(program =>
        program.Files.SelectMany(file => file.Text.TrimEnd('\n').Split('\n').Select((line, index) =>
            line + "\n" + string.Concat(program.Problems.Where(problem => IsAt(problem, file, index + 1)).Select(Describe))))));

    private static bool IsAt(Problem problem, SourceFile file, int line) =>
        problem.Span.File == file ? file.LineOf(problem.Span.Start) == line : problem.Span.File?.Path != file.Path && line == 1;

    private static string Describe(Problem problem)
    {
        string kind = problem.Behaviour?.Name ?? problem.Kind.ToString().ToLowerInvariant();
        string clause = problem.Clause is null ? "" : $" ({problem.Clause})";
        string help = problem.Help is null || problem.Behaviour is not null ? "" : $"; help: {problem.Help}";
        return $"{Expectation} {problem.Span.File?.ColumnOf(problem.Span.Start)}: {kind}{clause}: {problem.Message}{help}\n";
    }

    [GeneratedRegex($"^{Expectation}.*\n", RegexOptions.Multiline)]
    private static partial Regex ExpectationLine();

    [GeneratedRegex(@"^(?=//// [^+])", RegexOptions.Multiline)]
    private static partial Regex ProgramStart();

    [GeneratedRegex(@"^(?=//// \+)", RegexOptions.Multiline)]
    private static partial Regex FileStart();
}
