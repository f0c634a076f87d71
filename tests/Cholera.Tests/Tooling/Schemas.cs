using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Json.Schema;

namespace Cholera.Tests.Tooling;

internal static class Schemas
{
    private static readonly string ReportText = File.ReadAllText(Repository.PathOf("specs/report.schema.json"));

    public static JsonSchema Report { get; } = JsonSchema.FromText(ReportText);

    /// <summary>Our own for what Cholera writes, and the OASIS one too if <c>SARIF_SCHEMA</c> has its path.</summary>
    public static JsonSchema[] Sarif { get; } =
    [
        .. new[] { Repository.PathOf("tests/sarif/subset.schema.json"), Environment.GetEnvironmentVariable("SARIF_SCHEMA") }
            .OfType<string>().Select(path => JsonSchema.FromText(FromDraft4(File.ReadAllText(path)))),
    ];

    public static bool Accepts(JsonSchema schema, string json) => schema.Evaluate(JsonElement.Parse(json)).IsValid;

    /// <summary>The schema lets a later release add keys, but must know each of today's.</summary>
    public static JsonNode ValidReport(string json)
    {
        Assert.True(Accepts(Report, json), json);
        JsonNode report = JsonNode.Parse(json)!;
        Assert.All(Keys(report).Distinct(), key => Assert.Contains($"\"{key}\": {{", ReportText, StringComparison.Ordinal));
        return report;
    }

    /// <summary>The validator starts at draft 6, in which the OASIS schema means the same once its <c>id</c> is renamed.</summary>
    private static string FromDraft4(string schema) =>
        new StringBuilder(schema).Replace("draft-04", "draft-06").Replace("\"id\": \"https:", "\"$id\": \"https:").ToString();

    private static IEnumerable<string> Keys(JsonNode? node) => node switch
    {
        JsonObject members => members.SelectMany(member => Keys(member.Value).Prepend(member.Key)),
        JsonArray items => items.SelectMany(Keys),
        _ => [],
    };
}
