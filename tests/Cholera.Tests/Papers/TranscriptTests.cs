using System.Text.RegularExpressions;

namespace Cholera.Tests;

/// <summary>The commands in these pages print, and draw, what the pages show. <c>CHOLERA_UPDATE=1</c> rewrites both.</summary>
public sealed class TranscriptTests
{
    private const RegexOptions Block = RegexOptions.Singleline | RegexOptions.Multiline;

    public static TheoryData<string> Pages => ["docs/papers.md", "docs/compare.md", "docs/graph.md", "specs/asm.md", "specs/montages.md"];

    [Theory]
    [MemberData(nameof(Pages))]
    public void ACommandPrintsWhatThePageShows(string page) =>
        Tool.Matches(page, Regex.Replace(Example.Read(page), "(?<=^```console\n).*?(?=^```)", Transcript, Block));

    [GraphvizTheory]
    [InlineData("docs/papers.md")]
    [InlineData("docs/graph.md")]
    [InlineData("specs/montages.md")]
    public void APictureIsWhatItsCommandDraws(string page)
    {
        string[][] commands = [.. Commands(Example.Read(page)).Select(Arguments).Where(Draws)];

        Assert.Equal(Regex.Count(Example.Read(page), @"^!\[", RegexOptions.Multiline), commands.Length);
        Assert.All(commands, command =>
        {
            string svg = Tool.Run([.. command[..^2], "--format", "svg"]).Output;
            if (Environment.GetEnvironmentVariable("CHOLERA_UPDATE") is not null)
            {
                File.WriteAllText(Repository.PathOf(command[^1]), svg);
            }

            Assert.Equal(Graphviz.Words(Example.Read(command[^1])), Graphviz.Words(svg));
        });
    }

    private static string Transcript(Match block) => string.Concat(Commands(block.Value).Select(command =>
        command + "\n" + (Draws(Arguments(command)) ? "" : Tool.Run(Arguments(command)).Output)));

    private static IEnumerable<string> Commands(string text) =>
        text.Split('\n').Where(line => line.StartsWith("$ cholera ", StringComparison.Ordinal));

    private static string[] Arguments(string command) =>
        [.. Regex.Matches(command, "'(?<word>[^']*)'|\"(?<word>[^\"]*)\"|(?<word>\\S+)").Skip(2)
            .Select(match => match.Groups["word"].Value)];

    private static bool Draws(string[] arguments) => arguments is ["graph", .., "-o", _];
}
