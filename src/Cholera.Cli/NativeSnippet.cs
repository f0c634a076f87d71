using Cholera.Diagnostics;
using Cholera.Machine;
using Cholera.Reduction;
using Cholera.Typing;

namespace Cholera.Cli;

/// <summary>
/// The input of <c>-e</c> as a C program. Its declarations go to file scope, since Cholera makes them static too. It writes its
/// variables before and after the expression, and the value, to a file: a line each, spelt as in a report.
/// </summary>
internal sealed class NativeSnippet
{
    private readonly Snippet snippet;
    private readonly SourceFile file;
    private readonly IReadOnlyList<string> assumed;

    public NativeSnippet(Subject subject)
    {
        (snippet, file, assumed) = (subject.Program!.Snippet!, subject.Source.Read()[0], subject.Assumed);
        string? refusal = snippet.DeclarationsEnd is null ? "its declarations come before its statements"
            : snippet.Variables.All(variable => IsPrintable(variable.Type)) && snippet.Result?.Type is null or IntegerType ? null
            : "its value is an integer, and its variables are integers or arrays of them";
        if (refusal is not null)
        {
            Problem problem = Problem.Invalid($"`--compilers` takes `-e` only if {refusal}", default);
            throw (problem with { Help = "write a program that prints what you want to compare" }).Raise();
        }
    }

    /// <summary>It leaves its values in the folder above the one that it runs in.</summary>
    public string ToProgram()
    {
        int split = snippet.DeclarationsEnd!.Value;
        string statements = $"({{\n{file.Text[split..].TrimEnd([';', ' ', '\t', '\n'])}\n;}})";
        string body = snippet.Result is { } result
            ? $"__auto_type cholera_value = {statements};\n{Line("cholera_value", result.Type)}"
            : $"{statements};";
        return $$"""
            {{string.Concat(Typing.Assuming.SnippetWords.Offered.Select(header => $"#include <{header}>\n"))}}
            {{string.Join('\n', assumed)}}
            {{file.Text[..split]}}
            ;
            static FILE *cholera_file;
            static void cholera_show(void) {
            {{string.Concat(snippet.Variables.Select(variable => Line(variable.Name!, variable.Type)))}}
            }
            int main(void) {
            cholera_file = fopen("../values", "w");
            cholera_show();
            atexit(cholera_show);
            {{body}}
            }

            """;
    }

    /// <summary>There are no values if a signal ended the program, and no value of the expression if it called <c>exit</c>.</summary>
    public Outcome OutcomeOf(ChildProcess run, string folder)
    {
        string path = Path.Combine(folder, "values");
        string[] lines = File.Exists(path) ? File.ReadAllLines(path) : [];
        int count = snippet.Variables.Length;
        string? value = lines.Length == (2 * count) + 1 ? lines[count] : null;
        KeyValuePair<string, string>[] changed = lines.Length < 2 * count
            ? []
            : [.. snippet.Variables.Select((variable, index) => KeyValuePair.Create(variable.Name!, lines[^(count - index)]))
                .Where((variable, index) => variable.Value != lines[index])];
        return new Outcome(new Control.Ended(Ending.Exit, run.Status, value), run.Stdout, run.Stderr, changed, null);
    }

    private static bool IsPrintable(CType type) =>
        type is IntegerType { Size: <= 8 }
            || (type is ArrayType { Length: > 0 and <= FrameRules.MostShown } array && IsPrintable(array.Element));

    private static string Line(string name, CType type) => $"{Print(name, type, 0)} fputc('\\n', cholera_file);\n";

    private static string Print(string place, CType type, int depth) => type switch
    {
        ArrayType array =>
            $"fputc('{{', cholera_file); for (int cholera_{depth} = 0; cholera_{depth} < {array.Length}; cholera_{depth}++) {{ "
            + $"fputs(cholera_{depth} ? \", \" : \"\", cholera_file); {Print($"{place}[cholera_{depth}]", array.Element, depth + 1)} }} "
            + "fputc('}', cholera_file);",
        _ => $"{place} < 0 ? fprintf(cholera_file, \"%lld\", (long long){place}) "
            + $": fprintf(cholera_file, \"%llu\", (unsigned long long){place});",
    };
}
