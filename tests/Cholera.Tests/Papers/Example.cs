using System.Text.RegularExpressions;
using Cholera.Reports;

namespace Cholera.Tests;

/// <summary>A block of C in a page, with the results that its last lines claim. <c>specs/README.md</c> has the notation.</summary>
internal sealed record Example(string Heading, string Text, ImmutableArray<(Semantics Semantics, string Result)> Claims)
{
    public Source Source => Text.Contains("main(", StringComparison.Ordinal) ? Source.FromText(Text) : Source.FromExpression(Text);

    public static string Read(string page) => File.ReadAllText(Repository.PathOf(page)).ReplaceLineEndings("\n");

    public static ImmutableArray<Example> In(string page)
    {
        string text = Read(page);
        return [.. Regex.Matches(text, "^```c\n(.*?)^```", RegexOptions.Singleline | RegexOptions.Multiline).Select(block =>
            Parse(Regex.Matches(text[..block.Index], "^#+ (.*)", RegexOptions.Multiline)[^1].Groups[1].Value, block.Groups[1].Value))];
    }

    public static string Describe(Report report) => string.Join(" | ", report.Verdict switch
    {
        Verdict.Undefined => report.Undefined.Select(finding => $"undefined {finding.Kind}").Distinct(),
        _ when report.Outcomes.Count > 0 => report.Outcomes.Select(outcome =>
            TextReport.Summary(outcome, report.IsOfExpression).Split(':')[0] + (outcome.Stdout == "" ? "" : $", prints {outcome.Stdout}")),
        _ => [JsonReport.Word(report.Verdict)],
    });

    private static Example Parse(string heading, string block)
    {
        string[] parts = block.TrimEnd('\n').Split("\n// ");
        return new Example(heading, parts[0], [.. parts[1..].Select(claim => claim.Split(": ", 2)).SelectMany(claim =>
            claim[0].Split(", ")
                .Select(name => (Enum.GetValues<Semantics>().Single(known => JsonReport.NameOf(known) == name), claim[1])))]);
    }
}
