namespace Cholera.Tests;

/// <summary>
/// Each <c>NAME.c</c> with a <c>NAME.expected</c> beside it, in <c>tests</c> or <c>examples</c>, must give that report under both
/// engines. Its first line may be <c>// flags: …</c>, where <c>$HERE</c> is its folder, and <c>tasks-only</c> marks a program that
/// is too large for <c>--exhaustive</c>. To add one, make the expected file empty and run the tests with <c>CHOLERA_UPDATE=1</c>.
/// </summary>
public class ProgramTests
{
    private const string Header = "// flags:";

    public static TheoryData<string> Programs =>
        [.. ((string[])["tests", "examples"]).SelectMany(folder => Repository.Files(folder, "*.expected").Cast<string>())
            .Select(path => Path.ChangeExtension(path, ".c")).Where(path => File.Exists(Repository.PathOf(path)))];

    [Theory]
    [MemberData(nameof(Programs))]
    public void GivesTheExpectedReport(string path)
    {
        string file = Repository.PathOf(path);
        string[] flags = FlagsOf(file);
        string[] arguments = [file, .. flags.Where(flag => flag != "tasks-only")];

        (int status, string output, string error) = Tool.Run(["check", .. arguments]);

        Tool.Matches(Path.ChangeExtension(path, ".expected"), output + error);
        if (!flags.Contains("tasks-only"))
        {
            (int reference, string slowOutput, string slowError) = Tool.Run(["check", "--exhaustive", .. arguments]);
            Assert.Equal((status, WithoutRoutes(output + error)), (reference, WithoutRoutes(slowOutput + slowError)));
        }
    }

    internal static string[] FlagsOf(string file) =>
        File.ReadLines(file).First() is var first && first.StartsWith(Header, StringComparison.Ordinal)
            ? [.. first[Header.Length..].Split(' ', StringSplitOptions.RemoveEmptyEntries)
                .Select(flag => flag.Replace("$HERE", Path.GetDirectoryName(file), StringComparison.Ordinal))]
            : [];

    /// <summary>The engines may reach an outcome by different orders, and show different source for it.</summary>
    private static string WithoutRoutes(string report) =>
        string.Join('\n', report.Split('\n').Where(line =>
            !line.StartsWith("  order:", StringComparison.Ordinal)
            && !(report.StartsWith("unspecified", StringComparison.Ordinal)
                && line.TrimStart(" 0123456789".ToCharArray()) is ['|', ..] or ['-', '-', '>', ..])));
}
