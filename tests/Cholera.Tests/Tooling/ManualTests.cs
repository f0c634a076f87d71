using System.Text.RegularExpressions;

namespace Cholera.Tests.Tooling;

/// <summary>
/// Runs the <c>console</c> blocks of README.md and docs/*.md, but for the pages with pictures, which <see cref="TranscriptTests"/> has.
/// In such a block, a line that starts with <c>$ </c> is a command, and the lines up to the next are its standard output and error,
/// where a line of <c>…</c> alone stands for any lines. A page's commands share one bash, in a folder that has copies of
/// <c>examples</c> and <c>docs</c> and links to the rest of the checkout, so <c>$ echo $?</c> works, and a file that one writes is
/// there for the next. A block is left out if no command in it has the word <c>cholera</c>, or if the line before it says, as
/// <c>&lt;!-- needs: z3 --&gt;</c>, that it needs a tool that is missing. With <c>CHOLERA_UPDATE=1</c>, outputs that differ are rewritten.
/// </summary>
public sealed class ManualTests : IDisposable
{
    private const char Separator = '\x1e';

    private static readonly Regex Block = new(
        @"(?m)^(?:<!-- needs: (?<tools>.*) -->\n)?"
        + @"```console\n(?:\$ (?<command>.*)\n(?<output>(?:(?!\$ |```).*\n)*))+```$");

    private readonly Scratch scratch = new();

    public static TheoryData<string> Pages =>
        [.. Repository.Files("docs", "*.md").Cast<string>().Prepend("README.md").Except(TranscriptTests.Pages.Cast<string>())
            .Where(page => Text(page).Contains("```console", StringComparison.Ordinal))];

    public void Dispose() => scratch.Dispose();

    [ShellTheory]
    [MemberData(nameof(Pages))]
    public void CommandsPrintWhatThePageShows(string page)
    {
        string text = Text(page);
        Assert.Equal(Regex.Count(text, "```console"), Block.Count(text));
        (Capture Command, Capture Output)[] shown =
            [.. Block.Matches(text).Where(IsRun).SelectMany(
                block => block.Groups["command"].Captures.Zip(block.Groups["output"].Captures))];

        string[] printed = scratch.Run(
            "exec 2>&1; ln -s \"$REPOSITORY\"/* . && rm examples docs && cp -r \"$REPOSITORY\"/{examples,docs} .\n"
            + string.Concat(shown.Select(step => $"{step.Command}\nstatus=$?; printf {Separator}; (exit $status)\n"))).Output.Split(
                Separator);

        Assert.Equal(shown.Length + 1, printed.Length);
        foreach (((_, Capture output), string actual) in shown.Zip(printed.Select(Tidy)).Reverse())
        {
            text = Fits(output.Value, actual) ? text : text[..output.Index] + actual + text[(output.Index + output.Length)..];
        }

        Tool.Matches(page, text);
    }

    private static string Text(string page) => File.ReadAllText(Repository.PathOf(page));

    private static bool IsRun(Match block) =>
        block.Groups["command"].Captures.Any(command => Regex.IsMatch(command.Value, @"\bcholera\b"))
        && ShellFactAttribute.Missing(block.Groups["tools"].Value.Split(' ', StringSplitOptions.RemoveEmptyEntries)) is null;

    /// <summary>A page has no spaces at the ends of its lines, and cannot show that a last newline is missing.</summary>
    private static string Tidy(string output) => Regex.Replace(output is "" or [.., '\n'] ? output : output + "\n", " +\n", "\n");

    private static bool Fits(string shown, string actual)
    {
        IEnumerable<string> lines = shown.Split('\n')[..^1].Select(line => line.Trim() == "…" ? @"(?:.*\n)*" : Regex.Escape(line + "\n"));
        return Regex.IsMatch(actual, $@"\A{string.Concat(lines)}\z");
    }
}
