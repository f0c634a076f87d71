using System.Globalization;
using System.Xml.Linq;

namespace Cholera.Benchmarks;

/// <summary>A bar for each workload's time over memcheck's, as SVG.</summary>
internal static class Chart
{
    private const int Left = 130;
    private const int Row = 24;
    private const int Width = 640;

    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";

    public static string Of((string Name, string Group, double Ratio)[] rows)
    {
        double scale = (Width - Left - 60) / Math.Max(1.2, rows.Max(row => row.Ratio));
        int bottom = 40 + (Row * rows.Length);
        return Element(
            "svg", ("viewBox", $"0 0 {Width} {bottom + 30}"), ("width", Width), ("font-family", "sans-serif"), ("font-size", 13)).With(
            Element("rect", ("width", "100%"), ("height", "100%"), ("fill", "white")),
            Text(10, 22, "Time for every order, over memcheck's for one (shorter is better)"),
            rows.Select((row, index) => new[]
            {
                Text(10, 54 + (Row * index), row.Name),
                Element(
                    "rect", ("x", Left), ("y", 41 + (Row * index)), ("width", Math.Round(row.Ratio * scale)), ("height", Row - 7),
                    ("fill", row.Group == "compute" ? "#2b6cb0" : "#b7791f")),
                Text(Left + 6 + (row.Ratio * scale), 54 + (Row * index), row.Ratio.ToString("0.00", CultureInfo.InvariantCulture)),
            }),
            Element(
                "line", ("x1", Math.Round(Left + scale)), ("x2", Math.Round(Left + scale)), ("y1", 36), ("y2", bottom), ("stroke", "#555"),
                ("stroke-dasharray", "4 3")),
            Text(Left + scale - 32, bottom + 18, "memcheck")) + "\n";
    }

    private static XElement With(this XElement element, params object[] children)
    {
        element.Add(children);
        return element;
    }

    private static XElement Text(double x, int y, string text) => Element("text", ("x", Math.Round(x)), ("y", y)).With(text);

    private static XElement Element(string name, params (string Name, object Value)[] attributes) =>
        new(Svg + name, attributes.Select(attribute => new XAttribute(attribute.Name, attribute.Value)));
}
