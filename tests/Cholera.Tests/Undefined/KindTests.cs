using System.Text.Json;
using Cholera.Reports;

namespace Cholera.Tests.Undefined;

/// <summary>Each kind in the catalogue has a bad program <c>tests/undefined/KIND.c</c> and a good twin <c>KIND.good.c</c>.</summary>
public sealed class KindTests
{
    public static TheoryData<string> Kinds => [.. Catalogue.All.Select(kind => kind.Name)];

    public static TheoryData<string> AllowableKinds => [.. Catalogue.Allowable.Select(kind => kind.Name)];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void TheBadProgramRaisesItsKindAlone(string kind) => Assert.Equal(kind, AnswerFor(kind));

    [Theory]
    [MemberData(nameof(Kinds))]
    public void TheGoodTwinIsDefined(string kind) => Assert.Equal("defined", AnswerFor(kind + ".good"));

    [Theory]
    [MemberData(nameof(AllowableKinds))]
    public void TheBadProgramIsDefinedOnceItsKindIsAllowed(string kind)
    {
        Assert.Equal("defined", AnswerFor(kind, "--allow", kind));
        Assert.Equal("defined", AnswerFor(kind, "--allow", kind, "--exhaustive"));
    }

    [Fact]
    public void EachProgramBelongsToOneKind() => Assert.Equal(
        Catalogue.All.SelectMany(kind => (string[])[kind.Name, kind.Name + ".good"]).Order(StringComparer.Ordinal),
        Directory.GetFiles(Repository.PathOf("tests/undefined"), "*.c").Select(Path.GetFileNameWithoutExtension)
            .Order(StringComparer.Ordinal));

    /// <summary>The verdict of <c>check</c>, or in place of <c>undefined</c> the kinds that it finds.</summary>
    internal static string Answer(params string[] arguments)
    {
        using var report = JsonDocument.Parse(Tool.Run(["check", "--format", "json", .. arguments]).Output);
        string[] kinds =
            [.. report.RootElement.GetProperty("undefined").EnumerateArray().Select(found => found.GetProperty("kind").GetString()!)];
        string verdict = report.RootElement.GetProperty("verdict").GetString()!;
        return verdict == "undefined" ? string.Join(", ", kinds.Distinct()) : verdict;
    }

    private static string AnswerFor(string name, params string[] flags)
    {
        string path = $"tests/undefined/{name}.c";
        Assert.True(File.Exists(Repository.PathOf(path)), $"{path} is missing");
        Assert.True(File.Exists(Repository.PathOf(Path.ChangeExtension(path, ".expected"))), $"{path} has no expected report");
        return Answer([Repository.PathOf(path), .. ProgramTests.FlagsOf(Repository.PathOf(path)), .. flags]);
    }
}
