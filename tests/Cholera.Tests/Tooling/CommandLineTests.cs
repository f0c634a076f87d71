using System.Text.RegularExpressions;

namespace Cholera.Tests.Tooling;

public sealed class CommandLineTests : IDisposable
{
    private const string Cat = "int c; while ((c = getchar()) != EOF) putchar(c);";
    private const string Endless = "for (unsigned long long i = 0;; i++);";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("return 7;", 0, "defined")]
    [InlineData("return argc = argc++;", 1, "undefined")]
    [InlineData("return", 2, "invalid")]
    [InlineData("return putchar('a') + putchar('b');", 3, "unspecified")]
    [InlineData("__asm__(\"nop\");", 4, "unknown")]
    public void TheExitCodeAndTheFirstWordAreTheVerdict(string body, int code, string verdict)
    {
        (int status, string output, string error) = Tool.Run("check", Program(body));

        Assert.StartsWith($"{verdict}: ", code == 2 ? error : output, StringComparison.Ordinal);
        Assert.Equal((code, ""), (status, code == 2 ? output : error));
    }

    [Theory]
    [InlineData("check", "needs a file")]
    [InlineData("check nowhere.c", "cannot read `nowhere.c`: no such file")]
    [InlineData("check EMPTY", "is empty")]
    [InlineData("check FOLDER", "it is a directory")]
    [InlineData("check FILE -e 1", "but not both")]
    [InlineData("check FILE --fromat json", "there is no flag `--fromat`")]
    [InlineData("check FILE --format xml", "'xml' not recognized")]
    [InlineData("check FILE --semantics c99", "'c99' not recognized")]
    [InlineData("check FILE --target", "'--target'")]
    [InlineData("check FILE --timeout soon", "`--timeout` takes a time")]
    [InlineData("check FILE --max-memory 0", "`--max-memory` takes a size")]
    [InlineData("check FILE --jobs 1 --jobs 2", "'--jobs'")]
    [InlineData("check FILE --allow everything", "no kind of undefined behaviour called `everything`")]
    [InlineData("check FILE --stdin nowhere", "cannot read `nowhere`")]
    [InlineData("check FILE --mount nowhere", "cannot mount `nowhere`")]
    [InlineData("check FILE --outcome 1", "`--witness`")]
    [InlineData("check FILE --semantics pmc --witness w", "has no witnesses")]
    [InlineData("trace FILE --outcome 2", "there is no outcome 2")]
    [InlineData("trace FILE --outcome 1 --undefined 1", "but not both")]
    [InlineData("trace FILE --interactive --outcome 1", "only one of")]
    [InlineData("trace FILE --interactive --stdin -", "needs a file")]
    [InlineData("run --replay FILE", "is not a witness")]
    [InlineData("batch", "needs C files")]
    [InlineData("batch FILE --shard 0/2", "with I from 1 to N")]
    [InlineData("batch FILE --shard 3/2", "with I from 1 to N")]
    [InlineData("batch FILE --allow everything", "no kind of undefined behaviour")]
    [InlineData("batch FILE --mount nowhere", "cannot mount")]
    [InlineData("batch FILE --list nowhere", "cannot read `nowhere`")]
    [InlineData("batch FILE --stdin -", "neither `-e` nor `--stdin -`")]
    [InlineData("batch FILE --output EMPTY", "is named as a source file")]
    [InlineData("batch FILE --output FOLDER", "it is a directory")]
    [InlineData("explain signed_overflow", "the nearest are `signed-overflow`")]
    [InlineData("completion csh", "'csh' not recognized")]
    public void AWrongCommandLineGetsItsCause(string line, string cause)
    {
        Dictionary<string, string> paths =
            new() { ["FILE"] = Program(""), ["EMPTY"] = scratch.Write("empty.c", ""), ["FOLDER"] = scratch.Root };

        (int status, string output, string error) = Tool.Run([.. line.Split(' ').Select(word => paths.GetValueOrDefault(word, word))]);

        Assert.Matches($"^invalid: (.*\nhelp: )?.*{Regex.Escape(cause)}", error);
        Assert.Equal((2, ""), (status, output));
    }

    [Theory]
    [InlineData(Endless, "--timeout", "50ms")]
    [InlineData(Endless, "--max-memory", "1K")]
    [InlineData("for (;;) puts(\"y\");", "--max-output", "1K")]
    [InlineData("return main(argc, argv) + 1;", "--max-depth", "100")]
    [InlineData("return putchar('a') + putchar('b') + putchar('c');", "--max-states", "2")]
    public void ALimitNamesItsFlag(string body, string flag, string value)
    {
        (int status, string output, _) = Tool.Run("check", Program(body), flag, value);

        Assert.Matches($"(?s)^unknown: .*`{flag}`", output);
        Assert.Equal(4, status);
    }

    [Fact]
    public void TheProgramGetsItsArgumentsVerbatim() =>
        Assert.Equal(
            (0, "[--help][-DX][a b][][@file][--]", ""),
            Tool.Run("run", Program("while (*++argv) printf(\"[%s]\", *argv);"), "--", "--help", "-DX", "a b", "", "@file", "--"));

    [Fact]
    public void CheckReadsInputOnlyWhenAsked()
    {
        Assert.DoesNotContain("stdout", Tool.Run(["check", Program(Cat)], "piped").Output, StringComparison.Ordinal);
        Assert.EndsWith("stdout: piped\n", Tool.Run(["check", Program(Cat), "--stdin", "-"], "piped").Output, StringComparison.Ordinal);
        Assert.EndsWith(
            "stdout: filed\n", Tool.Run("check", Program(Cat), "--stdin", scratch.Write("in", "filed")).Output, StringComparison.Ordinal);
    }

    [Fact]
    public void AMountedFolderIsReadAndNeverWritten()
    {
        string data = scratch.Write("folder/data", "x");
        scratch.Write("outside", "y");
        string file = Program("""
            printf("%c %d", getc(fopen("data", "r")), !fopen("../outside", "r"));
            FILE *out = fopen("data", "w"); fputs("gone", out); fclose(out); fclose(fopen("new", "w"));
            """);

        Assert.Equal((0, "x 1", ""), Tool.Run("run", file, "--mount", scratch["folder"]));
        Assert.Equal("x", File.ReadAllText(Assert.Single(Directory.GetFiles(scratch["folder"]), path => path == data)));
        Assert.False(File.Exists(scratch["folder/new"]));
    }

    [Theory]
    [InlineData(Cat + "fputs(\"aside\", stderr); return 263;", 7, "typed", "^aside$")]
    [InlineData("puts(\"before\"); return 1 / (argc - 1);", 125, "before\n", "^undefined: ")]
    [InlineData("for (;;);", 125, "", "would never end")]
    [InlineData("return", 125, "", "^invalid: ")]
    [InlineData("abort();", 134, "", "^$")]
    public void RunHasTheProgramsStreamsAndStatus(string body, int code, string printed, string complaint)
    {
        (int status, string output, string error) = Tool.Run(["run", Program(body)], "typed");

        Assert.Equal((code, printed), (status, output));
        Assert.Matches(complaint, error);
    }

    [Fact]
    public void RunPrintsOnlyTheOrderThatItTakes() =>
        Assert.Equal((0, "np", ""), Tool.Run("run", Program("!putchar('n') + (putchar('p'), argv);"), "--semantics", "montages"));

    [Fact]
    public void EachKindIsExplainedWithAnExampleAndAFix()
    {
        string list = Tool.Run("explain").Output;
        Assert.All(Catalogue.All, kind =>
        {
            string text = Tool.Run("explain", kind.Name).Output;
            Assert.Matches($"(?m)^{kind.Name} +{Regex.Escape(kind.Clause)} ", list);
            Assert.StartsWith($"{kind.Name} (C17 {kind.Clause})\n{kind.Rule}\n", text, StringComparison.Ordinal);
            Assert.Matches("(?s)\nundefined:.*main.*\nhelp: .*\nfixed:.*main", text);
            Assert.DoesNotContain("$HERE", text, StringComparison.Ordinal);
        });
    }

    [Fact]
    public void EachCommandHasExamplesAndEachFlagIsInTheManual()
    {
        string manual = string.Concat(Directory.GetFiles(Repository.PathOf("docs"), "*.md").Select(File.ReadAllText));
        string[] commands = [.. Regex.Matches(
            Tool.Run("--help").Output.Split("Commands:")[1].Split("Examples:")[0], @"(?m)^  (\w+)").Select(match => match.Groups[1].Value)];

        Assert.Contains("batch", commands);
        Assert.All(commands, command =>
        {
            (int status, string help, _) = Tool.Run(command, "--help");
            Assert.Equal(0, status);
            Assert.Contains($"Examples:\n  cholera {command} ", help, StringComparison.Ordinal);
            Assert.Contains($"| `{command}", File.ReadAllText(Repository.PathOf("docs/commands.md")), StringComparison.Ordinal);
            string[] flags = [.. Regex.Matches(help.Split("Examples:")[0], @"(?m)^  (--?[\w-]+)").Select(match => match.Groups[1].Value)];
            Assert.All(flags, flag => Assert.Matches($"`{flag}[ `]", manual));
            Assert.All(Regex.Matches(help.Split("Examples:")[1], @" (--[\w-]+)"), used => Assert.Contains(used.Groups[1].Value, flags));
        });
    }

    [Fact]
    public void TheVersionIsOneLine() => Assert.Matches(@"^cholera \d+\.\d+\.\d+\n$", Tool.Run("--version").Output);

    private string Program(string body) =>
        scratch.Write("a.c", $"#include <stdio.h>\n#include <stdlib.h>\nint main(int argc, char **argv) {{\n{body}\n}}\n");
}
