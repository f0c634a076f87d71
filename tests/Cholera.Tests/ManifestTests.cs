using System.Text.Json.Nodes;

namespace Cholera.Tests;

/// <summary>The litmus expressions, the field cases and the workloads whose point is their orders, against their manifests.</summary>
public class ManifestTests
{
    [Theory]
    [CombinationsOfSemanticsAndEngine]
    public void LitmusExpressionsHaveTheirAnswers(Semantics semantics, bool exhaustive)
    {
        string template = File.ReadAllText(Repository.PathOf("tests/litmus/template.c"));
        Assert.All(Rows("tests/litmus/cases.jsonl"), row =>
        {
            var source = Source.FromText(template.Replace("EXPRESSION", (string)row["expression"]!, StringComparison.Ordinal));
            Agrees(
                row[semantics.ToString().ToLowerInvariant()]!,
                Checker.Check(source, new CheckOptions { Semantics = semantics, Exhaustive = exhaustive }));
        });
    }

    [Theory]
    [InlineData("tests/field/field.jsonl", false)]
    [InlineData("tests/field/field.jsonl", true)]
    [InlineData("benchmarks/workloads/workloads.jsonl", false)]
    public void ProgramsHaveTheirAnswers(string manifest, bool exhaustive) =>
        Assert.All(Rows(manifest), row =>
        {
            var source = Source.FromFiles(Repository.PathOf(Path.Combine(Path.GetDirectoryName(manifest)!, (string)row["files"]![0]!)));
            Agrees(row, Checker.Check(source, new CheckOptions { Exhaustive = exhaustive, Timeout = TimeSpan.FromMinutes(5) }));
        });

    private static JsonNode[] Rows(string manifest) =>
        [.. File.ReadLines(Repository.PathOf(manifest)).Select(line => JsonNode.Parse(line)!)];

    private static void Agrees(JsonNode answer, Report report)
    {
        Assert.Equal(
            (string)(answer["verdict"] is JsonArray list ? list[0] : answer["verdict"])!, report.Verdict.ToString().ToLowerInvariant());
        Assert.True(report.IsComplete);
        if (answer["stdout"] is JsonArray outputs)
        {
            Assert.Equal(
                outputs.Select(output => (string)output!).Order(StringComparer.Ordinal), report.Outcomes.Select(outcome => outcome.Stdout));
        }

        if (answer["outcomes"] is { } count)
        {
            Assert.Equal((int)count, report.Outcomes.Count);
        }
    }
}

/// <summary>Each semantics of C, on the default engine and on the reference one.</summary>
[AttributeUsage(AttributeTargets.Method)]
public sealed class CombinationsOfSemanticsAndEngineAttribute : Xunit.Sdk.DataAttribute
{
    public override IEnumerable<object[]> GetData(System.Reflection.MethodInfo testMethod) =>
        Enum.GetValues<Semantics>()
            .Where(semantics => semantics != Semantics.PlusMinus)
            .SelectMany(semantics => new object[][] { [semantics, false], [semantics, true] });
}
