using System.Text;
using System.Text.Json;
using Cholera.Diagnostics;
using Cholera.Syntax;

namespace Cholera.Analysis.Lint;

/// <summary>Reads a JSON compilation database. Its commands are only searched for flags, and never run.</summary>
internal static class CompileCommands
{
    private static readonly string[] Flags = ["-isystem", "-idirafter", "-iquote", "-include", "-I", "-D", "-U"];

    /// <summary>The entries for C files.</summary>
    public static List<LintUnit> Read(SourceFile database)
    {
        try
        {
            using var document = JsonDocument.Parse(Encoding.UTF8.GetBytes(database.Text));
            List<LintUnit> units = document.RootElement.ValueKind == JsonValueKind.Array
                ? [.. document.RootElement.EnumerateArray().Select((entry, index) => UnitOf(entry, index, database))
                    .Where(unit => unit.Path.EndsWith(".c", StringComparison.Ordinal))]
                : throw Refusal(database, "it is not an array of entries", default);
            return units.Count > 0 ? units : throw Problem.Invalid($"`{database.Path}` lists no `.c` file", default).Raise();
        }
        catch (JsonException fault)
        {
            int start = database.StartOfLine((int)(fault.LineNumber ?? 0) + 1);
            throw Refusal(database, "it is not valid JSON", new Span(database, start, start));
        }
    }

    private static ProblemException Refusal(SourceFile database, string reason, Span span) =>
        Problem.Invalid($"`{database.Path}` is not a compilation database: {reason}", span).Raise();

    private static LintUnit UnitOf(JsonElement entry, int index, SourceFile database)
    {
        string file = Text(Find("file")) ?? throw Refusal(database, $"entry {index + 1} has no `file`", default);
        string folder = Path.Combine(Path.GetDirectoryName(database.Path) ?? "", Text(Find("directory")) ?? "");
        List<string> words = Find("arguments") is { ValueKind: JsonValueKind.Array } list
            ? [.. list.EnumerateArray().Select(word => Text(word) ?? "")]
            : Split(Text(Find("command")) ?? "");
        var unit = new LintUnit(Resolve(file));
        for (int at = 1; at < words.Count; at++)
        {
            string word = words[at];
            if (Array.Find(Flags, known => word.StartsWith(known, StringComparison.Ordinal)) is not { } flag || word == "-include-pch")
            {
                continue;
            }

            string value = word.Length > flag.Length ? word[flag.Length..] : words.ElementAtOrDefault(++at) ?? "";
            unit = flag switch
            {
                "-D" => unit with { MacroFlags = unit.MacroFlags.Add(MacroFlag.Define(value)) },
                "-U" => unit with { MacroFlags = unit.MacroFlags.Add(MacroFlag.Undefine(value)) },
                "-include" => unit with { ForcedIncludes = unit.ForcedIncludes.Add(File.Exists(Resolve(value)) ? Resolve(value) : value) },
                "-I" or "-iquote" => unit with { IncludeFolders = unit.IncludeFolders.Add(Resolve(value)) },
                _ => unit with { SystemFolders = unit.SystemFolders.Add(Resolve(value)) },
            };
        }

        return unit;

        JsonElement Find(string key) =>
            entry.ValueKind == JsonValueKind.Object && entry.TryGetProperty(key, out JsonElement value) ? value : default;

        string Resolve(string path) => Path.Combine(folder, path);

        string? Text(JsonElement value)
        {
            try
            {
                return value.ValueKind == JsonValueKind.String ? value.GetString() : null;
            }
            catch (InvalidOperationException)
            {
                throw Refusal(database, $"entry {index + 1} has a string that is not Unicode", default);
            }
        }
    }

    /// <summary>Into words, as a shell would. A backslash before a letter is kept, since Windows' paths have it.</summary>
    private static List<string> Split(string command)
    {
        (List<string> words, var word, char quote) = ([], new StringBuilder(), '\0');
        for (int at = 0; at < command.Length; at++)
        {
            char letter = command[at];
            if (letter == '\\' && quote != '\'' && at + 1 < command.Length && !char.IsLetterOrDigit(command[at + 1])
                && command[at + 1] != '.')
            {
                word.Append(command[++at]);
            }
            else if (quote == '\0' ? letter is '"' or '\'' : letter == quote)
            {
                quote = quote == '\0' ? letter : '\0';
            }
            else if (quote == '\0' && char.IsWhiteSpace(letter))
            {
                words.Add(word.ToString());
                word.Clear();
            }
            else
            {
                word.Append(letter);
            }
        }

        return [.. words.Append(word.ToString()).Where(text => text != "")];
    }
}
