using System.Text;
using System.Text.Json;
using System.Text.Unicode;
using Cholera.Diagnostics;

namespace Cholera.Reports;

/// <summary>A report as one JSON object, with every key present. Keys may be added, but never removed or changed in meaning.</summary>
internal static class JsonReport
{
    public const int Version = 1;

    public static string NameOf(Semantics semantics) => semantics == Semantics.PlusMinus ? "pmc" : Word(semantics);

    public static string Word<T>(T value)
        where T : struct, Enum => value.ToString().ToLowerInvariant();

    /// <summary><paramref name="more"/> writes further keys of the object.</summary>
    public static string Of(Report report, Action<Utf8JsonWriter>? more = null)
    {
        var buffer = new MemoryStream();
        Write(buffer, report, more);
        return Encoding.UTF8.GetString(buffer.GetBuffer().AsSpan(0, (int)buffer.Length));
    }

    public static void Write(Stream stream, Report report, Action<Utf8JsonWriter>? more = null)
    {
        using var json = new Utf8JsonWriter(stream);
        json.WriteStartObject();
        json.WriteNumber("version", Version);
        more?.Invoke(json);
        json.WriteString("verdict", Word(report.Verdict));
        json.WriteString("semantics", NameOf(report.Semantics));
        json.WriteBoolean("complete", report.IsComplete);
        Objects(json, "outcomes", report.Outcomes, Write);
        Objects(json, "undefined", report.Undefined, Write);
        Objects(json, "diagnostics", report.Diagnostics, Write);
        Texts(json, "assumed", report.Assumed);
        json.WriteString("tried", report.Tried);
        json.WriteString("when", report.When);
        Objects(json, "conditions", report.Conditions, static (json, condition) =>
        {
            json.WriteString("kind", condition.Kind.Name);
            json.WriteString("clause", condition.Kind.Clause);
            Write(json, new Note(condition.Span, $"undefined if {condition.Text}"));
        });
        json.WriteStartObject("stats");
        json.WriteNumber("states", report.Statistics.States);
        json.WriteNumber("steps", report.Statistics.Steps);
        json.WriteEndObject();
        json.WriteEndObject();
    }

    public static void Objects<T>(Utf8JsonWriter json, string key, IEnumerable<T> items, Action<Utf8JsonWriter, T> write)
    {
        json.WriteStartArray(key);
        foreach (T item in items)
        {
            json.WriteStartObject();
            write(json, item);
            json.WriteEndObject();
            if (json.BytesPending > 1 << 15)
            {
                json.Flush();
            }
        }

        json.WriteEndArray();
    }

    public static void Texts(Utf8JsonWriter json, string key, IEnumerable<string> texts)
    {
        json.WriteStartArray(key);
        texts.ToList().ForEach(json.WriteStringValue);
        json.WriteEndArray();
    }

    public static void Write(Utf8JsonWriter json, Outcome outcome)
    {
        json.WriteString("end", outcome.End switch { Ending.Exit => "exit", Ending.Abort => "abort", _ => "diverges" });
        Number(json, "status", outcome.Status);
        Text(json, "stdout", outcome.Stdout);
        Text(json, "stderr", outcome.Stderr);
        json.WriteString("stdout_base64", Utf8.IsValid(outcome.StdoutBytes.Span) ? null : Convert.ToBase64String(outcome.StdoutBytes.Span));
        json.WriteString("stderr_base64", Utf8.IsValid(outcome.StderrBytes.Span) ? null : Convert.ToBase64String(outcome.StderrBytes.Span));
        json.WriteString("value", outcome.Value);
        Objects(json, "changed", outcome.Changed, static (json, variable) =>
        {
            json.WriteString("name", variable.Key);
            json.WriteString("value", variable.Value);
        });
    }

    public static void Write(Utf8JsonWriter json, Finding finding)
    {
        json.WriteString("kind", finding.Kind);
        json.WriteString("clause", finding.Clause);
        Write(json, finding.Problem);
    }

    public static void Write(Utf8JsonWriter json, Diagnostic diagnostic)
    {
        json.WriteString("severity", diagnostic.Severity);
        Write(json, diagnostic.Problem);
    }

    private static void Write(Utf8JsonWriter json, Problem problem)
    {
        Write(json, new Note(problem.Span, problem.Message));
        json.WriteString("help", problem.Help);
        Objects(json, "related", problem.Notes, Write);
    }

    private static void Write(Utf8JsonWriter json, Note note)
    {
        var location = Location.Of(note.Span);
        json.WriteString("file", location?.File);
        Number(json, "line", location?.Line);
        Number(json, "column", location?.Column);
        Number(json, "end_line", location?.EndLine);
        Number(json, "end_column", location?.EndColumn);
        json.WriteString("message", note.Text);
    }

    /// <summary>In pieces, since the writer refuses a very long value whole.</summary>
    private static void Text(Utf8JsonWriter json, string key, ReadOnlySpan<char> text)
    {
        const int piece = 1 << 20;
        json.WritePropertyName(key);
        for (; text.Length > piece; text = text[piece..])
        {
            json.WriteStringValueSegment(text[..piece], isFinalSegment: false);
        }

        json.WriteStringValueSegment(text, isFinalSegment: true);
    }

    public static void Number(Utf8JsonWriter json, string key, int? number)
    {
        if (number is { } known)
        {
            json.WriteNumber(key, known);
        }
        else
        {
            json.WriteNull(key);
        }
    }
}
