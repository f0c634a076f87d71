using System.Diagnostics;
using System.Text;
using System.Xml;
using System.Xml.Linq;
using Cholera.Cli;

namespace Cholera.Tests;

/// <summary>Renders DOT, and reads the words of a picture.</summary>
internal static class Graphviz
{
    public static string? Missing => ChildProcess.Find("dot") is null ? "needs Graphviz's dot" : null;

    /// <summary>A warning fails the test too, since Graphviz goes on after a label that it cannot read.</summary>
    public static string Render(string dot)
    {
        var start = new ProcessStartInfo(ChildProcess.Find("dot")!, ["-Tsvg"]);
        var run = ChildProcess.Run(start, Encoding.UTF8.GetBytes(dot), TimeSpan.FromMinutes(2), 1 << 26, default);
        Assert.DoesNotMatch("Warning|Error", Encoding.UTF8.GetString(run.Stderr));
        Assert.Equal(0, run.Status);
        return Encoding.UTF8.GetString(run.Stdout);
    }

    /// <summary>Every line of text, sorted, so that it does not depend on the layout.</summary>
    public static string[] Words(string svg)
    {
        using var reader = XmlReader.Create(new StringReader(svg), new XmlReaderSettings { DtdProcessing = DtdProcessing.Ignore });
        return [.. XDocument.Load(reader).Descendants().Where(element => element.Name.LocalName == "text")
            .Select(text => text.Value.Trim()).Order(StringComparer.Ordinal)];
    }
}

public sealed class GraphvizFactAttribute : FactAttribute
{
    public GraphvizFactAttribute() => Skip = Graphviz.Missing;
}

public sealed class GraphvizTheoryAttribute : TheoryAttribute
{
    public GraphvizTheoryAttribute() => Skip = Graphviz.Missing;
}
