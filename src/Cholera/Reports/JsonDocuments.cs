using System.Buffers;
using System.Text;
using System.Text.Json;
using Cholera.Diagnostics;

namespace Cholera.Reports;

/// <summary>The parts that the JSON of <c>analyze</c> and of <c>verify</c> share.</summary>
internal static class JsonDocuments
{
    /// <summary>One object and a line end, with the format's version and the keys that <paramref name="write"/> adds.</summary>
    public static string Of(Action<Utf8JsonWriter> write)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(buffer))
        {
            json.WriteStartObject();
            json.WriteNumber("version", JsonReport.Version);
            write(json);
            json.WriteEndObject();
        }

        return Encoding.UTF8.GetString(buffer.WrittenSpan) + "\n";
    }

    public static void Place(Utf8JsonWriter json, Span span)
    {
        var location = Location.Of(span);
        json.WriteString("file", location?.File);
        json.WriteNumber("line", location?.Line ?? 0);
        json.WriteNumber("column", location?.Column ?? 0);
    }

    public static void Strings(Utf8JsonWriter json, string key, IEnumerable<string> items)
    {
        json.WriteStartArray(key);
        items.ToList().ForEach(json.WriteStringValue);
        json.WriteEndArray();
    }

    public static void Diagnostics(Utf8JsonWriter json, IEnumerable<Problem> problems) =>
        JsonReport.Objects(json, "diagnostics", problems, static (json, problem) =>
        {
            json.WriteString("severity", new Diagnostic(problem).Severity);
            json.WriteString("kind", problem.Behaviour?.Name);
            Place(json, problem.Span);
            json.WriteString("message", problem.Message);
            json.WriteString("help", problem.Help);
        });
}
