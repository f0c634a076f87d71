using System.Text.Json;
using Cholera.Diagnostics;
using Cholera.Reports;
using Cholera.Witnesses;

namespace Cholera.Cli.Batches;

/// <summary>One program's result: its JSON report, with the keys <c>file</c>, <c>flags</c> and <c>failure</c>.</summary>
internal sealed record BatchLine(string File, ImmutableArray<string> Flags, Verdict Verdict, string Json)
{
    /// <summary>How every line starts, which tells a torn one from a stranger's text.</summary>
    public static string Opening { get; } = $"{{\"version\":{JsonReport.Version},\"file\":";

    public static BatchLine Of(string file, ImmutableArray<string> flags, Report report, string? failure = null) =>
        new(file, flags, report.Verdict, JsonReport.Of(report, json =>
        {
            json.WriteString("file", file);
            JsonReport.Texts(json, "flags", flags);
            json.WriteString("failure", failure);
        }));

    /// <summary>The line of a program whose process gave no report.</summary>
    public static BatchLine Failed(string file, ImmutableArray<string> flags, Semantics semantics, string failure, Problem cause) =>
        Of(file, flags, new Report(semantics, [], [], [new Diagnostic(cause)], isComplete: false), failure);

    /// <summary>Null for any other text.</summary>
    public static BatchLine? Read(string text)
    {
        try
        {
            using var document = JsonDocument.Parse(text);
            var root = new JsonField(document.RootElement, "");
            return Enum.TryParse(root["verdict"].Text, ignoreCase: true, out Verdict verdict) && Enum.IsDefined(verdict)
                ? new BatchLine(root["file"].Text, root["flags"].Texts, verdict, text)
                : null;
        }
        catch (Exception exception) when (exception is JsonException or FormatException)
        {
            return null;
        }
    }
}
