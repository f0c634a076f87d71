using System.Runtime.InteropServices.JavaScript;
using System.Runtime.Versioning;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Cholera.Playground;

/// <summary>What web/worker.ts calls. Arguments and results are JSON, whose shapes web/protocol.ts repeats.</summary>
[SupportedOSPlatform("browser")]
internal static partial class Exports
{
    private static Session? current;

    [JSExport]
    public static string Check(string question) => JsonSerializer.Serialize(Answer.Of(Open(question).Report), Wire.Default.Answer);

    /// <summary>As <c>cholera check --format json</c> prints it, within a JSON string.</summary>
    [JSExport]
    public static string Report(string question) => JsonSerializer.Serialize(Open(question).Report.ToJson(), Wire.Default.String);

    [JSExport]
    public static string Step(string question, string move) =>
        JsonSerializer.Serialize(Open(question).Step(JsonSerializer.Deserialize(move, Wire.Default.Move)!), Wire.Default.Stepped);

    [JSExport]
    public static string Draw(string question, string folds) =>
        JsonSerializer.Serialize(Open(question).Draw(JsonSerializer.Deserialize(folds, Wire.Default.Boolean)), Wire.Default.Drawing);

    [JSExport]
    public static string Compare(string question) => JsonSerializer.Serialize(Open(question).Compare(), Wire.Default.Table);

    [JSExport]
    public static string Foresee(string question, string path) => JsonSerializer.Serialize(
        Open(question).Foresee(JsonSerializer.Deserialize(path, Wire.Default.Int32Array)!), Wire.Default.OutlookArray!);

    [JSImport("report", "progress")]
    private static partial void ReportProgress(double states, double steps);

    private static Session Open(string json)
    {
        Question question = JsonSerializer.Deserialize(json, Wire.Default.Question)!;
        return current = current?.Question == question ? current : new Session(question, new PageProgress());
    }

    /// <summary>The runtime wants an entry point, though the worker never runs it.</summary>
    private static void Main()
    {
    }

    /// <summary>Reports at once. <see cref="Progress{T}"/> would wait for the only thread, which the search has.</summary>
    private sealed class PageProgress : IProgress<Statistics>
    {
        public void Report(Statistics value) => ReportProgress(value.States, value.Steps);
    }
}

[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase)]
[JsonSerializable(typeof(Question))]
[JsonSerializable(typeof(Move))]
[JsonSerializable(typeof(Outlook[]))]
[JsonSerializable(typeof(Table))]
[JsonSerializable(typeof(Drawing))]
[JsonSerializable(typeof(Answer))]
[JsonSerializable(typeof(Stepped))]
internal sealed partial class Wire : JsonSerializerContext;
