using System.Text;

namespace Cholera.Reports;

/// <summary>Writes a directed graph in Graphviz's language. It is the one gate through which users' text reaches DOT.</summary>
internal sealed class Dot
{
    private const int LongestLine = 64;

    private readonly StringBuilder text = new();

    /// <summary><paramref name="defaults"/> are further statements, which must hold nothing of the user's.</summary>
    public Dot(IEnumerable<string> caption, params IEnumerable<string> defaults)
    {
        text.Append("digraph cholera {\n");
        text.Append($"  graph [label={Quote(caption, int.MaxValue)}, labelloc=t, fontname=Helvetica, fontsize=12, ");
        text.Append("nodesep=0.3, ranksep=0.3];\n");
        text.Append("  node [fontname=Courier, fontsize=11];\n");
        text.Append("  edge [fontname=Helvetica, fontsize=9, arrowsize=0.7];\n");
        text.AppendJoin("", defaults.Select(statement => $"  {statement};\n"));
    }

    public void Node(string id, IEnumerable<string> label, string attributes = "") => Statement(id, id, label, attributes);

    public void Edge(string id, string from, string to, IEnumerable<string> label, string attributes = "") =>
        Statement($"{from} -> {to}", id, label.Select(line => $" {line} "), attributes);

    public override string ToString() => text + "}\n";

    /// <summary>Graphviz reads <c>\N</c> and <c>&amp;lt;</c> even between quotes, and SVG cannot hold the two last code units.</summary>
    private static string Quote(IEnumerable<string> lines, int longest) =>
        "\"" + string.Join("\\n", lines.Select(line => new StringBuilder(Cut(Palette.Safe(line), longest))
            .Replace("\ufffe", "\\ufffe").Replace("\uffff", "\\uffff")
            .Replace("\\", "\\\\").Replace("\"", "\\\"").Replace("&", "&amp;"))) + "\"";

    private static string Cut(string line, int longest) =>
        line.Length <= longest ? line : line[..(char.IsHighSurrogate(line[longest - 2]) ? longest - 2 : longest - 1)] + "…";

    private void Statement(string subject, string id, IEnumerable<string> label, string attributes) =>
        text.Append($"  {subject} [id={id}, label={Quote(label, LongestLine)}{(attributes == "" ? "" : ", ")}{attributes}];\n");
}
