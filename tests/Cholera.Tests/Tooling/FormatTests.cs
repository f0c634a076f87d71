using System.Text.Json.Nodes;

namespace Cholera.Tests.Tooling;

public sealed class FormatTests : IDisposable
{
    private readonly Scratch scratch = new();

    public static TheoryData<string[]> CommandLines =>
    [
        .. Repository.Files("examples", "*.c").Cast<string>().Where(path => Path.GetDirectoryName(path) == "examples")
            .Select(path => (string[])["check", Repository.PathOf(path)]),
        ["check", "-e", "i = i++"],
        ["check", "-e", "i++, j = 2"],
        ["check", "-e", "putchar(200)"],
        ["check", "-e", "int x; (long)&x % 2"],
        ["check", "-e", "(struct { int a; }){1} + 1"],
        ["check", "-e", "1 +"],
        ["check", "-e", "for (long i = 0;; i++);", "--timeout", "50ms"],
        ["check", "-e", "1 / 0", "--semantics", "pmc"],
        ["check", "no such file.c"],
        ["check", "--no-such-flag"],
        ["check", "-e", "a[i] = a[j]++"],
        ["check", "-e", "*p = i++"],
        ["lint", Repository.PathOf("examples/ring.c"), Repository.PathOf("examples/calculator.c"), Repository.PathOf("examples/square.c")],
    ];

    public void Dispose() => scratch.Dispose();

    [Theory]
    [MemberData(nameof(CommandLines))]
    public void JsonFollowsItsSchema(string[] arguments)
    {
        (int status, string output, string error) = Tool.Run([.. arguments, "--format", "json"]);

        Assert.Equal(((Verdict)status).ToString().ToLowerInvariant(), (string?)Schemas.ValidReport(output)["verdict"]);
        Assert.Equal("", error);
    }

    [Theory]
    [MemberData(nameof(CommandLines))]
    public void SarifFollowsItsSchema(string[] arguments)
    {
        JsonNode run = Sarif(arguments);

        JsonArray results = run["results"]!.AsArray();
        Assert.All(results, result =>
            Assert.Equal((string?)result!["ruleId"], (string?)run["tool"]!["driver"]!["rules"]![(int)result["ruleIndex"]!]!["id"]));
        int told = results.Count + run["invocations"]![0]!["toolExecutionNotifications"]!.AsArray().Count;
        Assert.True(told > 0 || (string?)run["properties"]!["verdict"] == "defined");
    }

    [Theory]
    [InlineData("json", "\"complete\":true,", "")]
    [InlineData("json", "\"verdict\":\"undefined\"", "\"verdict\":\"defined\"")]
    [InlineData("json", "\"line\":6", "\"line\":\"6\"")]
    [InlineData("sarif", "\"startLine\":6", "\"startLine\":0")]
    [InlineData("sarif", "\"level\":\"error\"", "\"level\":\"fatal\"")]
    [InlineData("sarif", "\"relatedLocations\"", "\"related\"")]
    public void SchemasRejectWhatIsWrong(string format, string right, string wrong)
    {
        string output = Tool.Run("check", Repository.PathOf("examples/ring.c"), "--format", format).Output;

        Assert.All(format == "json" ? [Schemas.Report] : Schemas.Sarif, schema =>
            Assert.False(Schemas.Accepts(schema, output.Replace(right, wrong, StringComparison.Ordinal))));
    }

    [Fact]
    public void SarifHasBothPlacesInUtf16AndTheCalls()
    {
        string file = scratch.Write("a é#.c", "int i;\nvoid f(void) { /*😀*/ i = i++; }\nint main(void) { f(); }\n");

        JsonNode result = Sarif("check", file)["results"]!.AsArray().Single()!;

        JsonNode place = result["locations"]![0]!["physicalLocation"]!;
        Assert.Equal("unsequenced-write-write", (string?)result["ruleId"]);
        Assert.Equal(file, new Uri((string)place["artifactLocation"]!["uri"]!).LocalPath);
        Assert.Equal("""{"startLine":2,"startColumn":23,"endLine":2,"endColumn":24}""", place["region"]!.ToJsonString());
        Assert.Equal(27, (int)result["relatedLocations"]![0]!["physicalLocation"]!["region"]!["startColumn"]!);
        Assert.Equal([2, 3], result["stacks"]![0]!["frames"]!.AsArray().Select(
            frame => (int)frame!["location"]!["physicalLocation"]!["region"]!["startLine"]!));
    }

    [Fact]
    public void SarifMessagesHoldNoPlaceholderOrLink()
    {
        JsonNode result = Sarif("check", scratch.Write("a.c", "#error {0} f[1](2)\n"))["results"]![0]!;

        Assert.Contains("{{0}} f[1] (2)", (string?)result["message"]!["text"], StringComparison.Ordinal);
    }

    [Fact]
    public void SarifWarnsWhereTheOrderDecides()
    {
        JsonNode result = Sarif("check", Repository.PathOf("examples/calculator.c"))["results"]!.AsArray().Single()!;

        Assert.Equal(("unspecified-order", "warning"), ((string?)result["ruleId"], (string?)result["level"]));
        Assert.Equal(14, (int)result["locations"]![0]!["physicalLocation"]!["region"]!["startLine"]!);
    }

    private static JsonNode Sarif(params string[] arguments)
    {
        (int status, string output, _) = Tool.Run([.. arguments, "--format", "sarif"]);
        Assert.All(Schemas.Sarif, schema => Assert.True(Schemas.Accepts(schema, output), output));
        JsonNode run = JsonNode.Parse(output)!["runs"]![0]!;
        Assert.Equal(status, (int)run["invocations"]![0]!["exitCode"]!);
        Assert.Equal(status is not (2 or 4), (bool)run["invocations"]![0]!["executionSuccessful"]!);
        return run;
    }
}
