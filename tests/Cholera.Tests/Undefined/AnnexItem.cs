namespace Cholera.Tests.Undefined;

/// <summary>A program that has an item's fault, with what Cholera answers: a kind, or a verdict other than <c>undefined</c>.</summary>
internal sealed record Probe(string Answer, string Program)
{
    public bool IsMissed => Answer == "defined";

    /// <summary>The text of each of its files.</summary>
    public string[] Files()
    {
        string[] words = Program.Split(' ');
        string[] headers = [.. words.TakeWhile(word => word is ['<', .., '>'])];
        string code = string.Join(' ', words[headers.Length..]);
        code = code.Contains("main", StringComparison.Ordinal) ? code : $"int main(void) {{ {code} }}";
        return (string.Concat(headers.Select(header => $"#include {header}\n")) + code.Replace('¶', '\n')).Split('§');
    }
}

/// <summary>One item of Annex J.2. The head of <see cref="TablePath"/> gives the table's format.</summary>
internal sealed record AnnexItem(string Clause, string Paraphrase, string? Note, IReadOnlyList<Probe> Probes)
{
    public const string TablePath = "tests/undefined/annex-j2.txt";

    public static IReadOnlyList<AnnexItem> All { get; } =
        [.. File.ReadAllText(Repository.PathOf(TablePath)).ReplaceLineEndings("\n").Split("\n# ").Skip(1).Select(Parse)];

    private static AnnexItem Parse(string text)
    {
        string[] lines = text.Split('\n', StringSplitOptions.RemoveEmptyEntries);
        string[] head = lines[0].Split(' ', 2);
        string? note = lines is [_, ['>', ' ', .. string rest], ..] ? rest : null;
        IEnumerable<string[]> probes = lines.Skip(note is null ? 1 : 2).Select(line => line.Split(": ", 2));
        return new AnnexItem(head[0], head[1], note, [.. probes.Select(parts => new Probe(parts[0], parts[1]))]);
    }
}
