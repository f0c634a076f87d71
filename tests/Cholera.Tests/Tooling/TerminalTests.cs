using System.Diagnostics;

namespace Cholera.Tests.Tooling;

/// <summary>The tool among real pipes, terminals, signals and shells.</summary>
public sealed class TerminalTests : IDisposable
{
    /// <summary>Escape, bell, backspace, delete, the one-byte control sequence introducer, and a right-to-left override.</summary>
    private const string Controls = "\e\a\b\x7f\u009b\u202e";

    private const string Include = "#include <stdio.h>\n#include <assert.h>\n";
    private const string Ring = "\"$REPOSITORY/examples/ring.c\"";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("int main(int n, char **v) { fputs(v[1], stderr); return puts(\"MARK\\233\\r\") + putchar(27); }")]
    [InlineData("int main(void) { char s[] = \"MARK\", *p = s; int i = 0; /* MARK */ return i++ + i; }")]
    [InlineData("int main(void) { assert(!\"MARK\"); }")]
    [InlineData("int main(void) { printf(\"%MARK\", 1); }")]
    [InlineData("int f(char *s) { return 1 / !s; } int main(void) { return f(\"MARK\"); }")]
    [InlineData("#line 3 \"MARK\"\nint main(void) { return 1 / 0; }")]
    [InlineData("#error MARK")]
    [InlineData("#include \"MARK\"")]
    [InlineData("_Static_assert(0, \"MARK\");")]
    [InlineData("int MARK;")]
    public void NoControlGetsThroughAReport(string program)
    {
        const string mark = "\e[2J" + Controls;
        string file = scratch.Write(
            OperatingSystem.IsWindows() ? "a.c" : $"{mark}.c", Include + program.Replace("MARK", mark, StringComparison.Ordinal) + "\n");
        string[][] commands =
        [
            ["check", file], ["check", file, "--format", "json"], ["check", file, "--format", "sarif"],
            ["check", file, "--witness", scratch["w"]], ["trace", file], ["trace", "--replay", scratch["w"]],
            ["trace", "--interactive", file], ["check", "-e", $"char s[] = \"{mark}\"; s[1]++, s"],
            ["check", file, $"--{mark}"], ["check", file, "--target", mark], ["explain", mark], ["run", "--replay", file],
            ["lint", file], ["compare", file], ["analyze", file], ["graph", file], ["graph", "--states", file],
            [$"f(\"{mark}\") + i++ + i"],
        ];
        Assert.All(commands, command =>
        {
            (int status, string output, string error) = Tool.Run([.. command, "--", mark], $"{mark}\n\n\n\n\nv\ne\no\n");
            Assert.InRange(status, 0, 4);
            Assert.NotEqual("", output + error);
            Assert.DoesNotContain(output + error, letter => Controls.Contains(letter) || letter == '\r');
        });
    }

    [ShellFact("script")]
    public void ColourIsOnlyForATerminalThatWantsIt()
    {
        string OnTerminal(string command) => scratch.Run($"TERM=xterm script -qec '{command}' /dev/null").Output;

        Assert.StartsWith("\e[1;31mundefined:\e[0m", OnTerminal($"cholera check {Ring} 2> /dev/null"), StringComparison.Ordinal);
        string check = $"cholera check {Ring}";
        Assert.All((string[])[$"NO_COLOR=1 {check}", $"TERM=dumb {check}", $"{check} 2>&1 | cat", "cholera --help"], command =>
            Assert.Matches(@"^(undefined|Description):[^\e]*$", OnTerminal(command).Split("\e[K")[^1]));
    }

    [ShellFact]
    public void AClosedPipeEndsAProgramQuietly()
    {
        scratch.Write("yes.c", Include + "int main(void) { for (;;) puts(\"y\"); }");

        Assert.Equal((0, "y\n141\n", ""), scratch.Run("cholera run yes.c | head -1; echo ${PIPESTATUS[0]}"));
    }

    [ShellTheory]
    [InlineData($"check {Ring} > /dev/full", 74, "cannot write the output: no space left on device\n")]
    [InlineData($"batch {Ring} --output /dev/full", 74, "cannot write the output: no space left on device\n")]
    [InlineData($"check {Ring} --witness /dev/full", 2, "invalid: cannot write the witness `/dev/full`: no space left on device\n")]
    [InlineData("--help > /dev/full 2>&1", 74, "")]
    public void AFullDiskIsNamed(string arguments, int code, string complaint)
    {
        (int status, _, string error) = scratch.Run($"cholera {arguments}");

        Assert.Equal((code, complaint), (status, error));
    }

    [ShellTheory]
    [InlineData("getchar();")]
    [InlineData("for (unsigned long long i = 0;; i++);")]
    public void CtrlCStopsAProgram(string body)
    {
        scratch.Write("a.c", Include + $"int main(void) {{ puts(\"ready\"); {body} }}");

        // Whatever started the tests may ignore SIGINT, and a child would inherit that.
        ProcessStartInfo start = scratch.Bash("exec env --default-signal=INT cholera run a.c --timeout 5m");
        (start.RedirectStandardInput, start.RedirectStandardOutput, start.RedirectStandardError) = (true, true, true);
        using Process process = Process.Start(start)!;
        Assert.Equal("ready", process.StandardOutput.ReadLine());

        scratch.Run($"kill -INT {process.Id}");

        bool hasEnded = process.WaitForExit(TimeSpan.FromMinutes(5));
        process.Kill();
        Assert.Matches("^unknown: .* interrupted", process.StandardError.ReadToEnd());
        Assert.Equal((true, 125), (hasEnded, process.ExitCode));
    }

    [Fact]
    public void AnInterruptedSearchIsUnknown()
    {
        using var interruption = new CancellationTokenSource(TimeSpan.FromMilliseconds(200));

        (int status, string output, _) = Tool.Run(["check", "-e", "for (unsigned long long i = 0;; i++);"], "", interruption.Token);

        Assert.Matches("^unknown: .* interrupted", output);
        Assert.Equal(4, status);
    }

    [ShellFact]
    public void BashCompletes() =>
        Assert.Equal((0, "trace\n--semantics\nnorrish\nsigned-overflow\n\n", ""), Complete("bash", """
            source completion
            try() { COMP_WORDS=(cholera "$@") COMP_CWORD=$#; _cholera; echo "${COMPREPLY[*]}"; }
            try tr; try check a.c --sem; try run --semantics n; try explain signed-o; try check a
            """));

    [ShellFact("fish")]
    public void FishCompletes() =>
        Assert.Equal((0, "trace\n--semantics\nnorrish\nsigned-overflow\n", ""), Complete("fish", """
            XDG_CONFIG_HOME=$PWD XDG_DATA_HOME=$PWD fish --no-config -c 'source completion
              for line in tr "check a.c --sem" "run --semantics nor" "explain signed-ov"; complete -C "cholera $line"; end' | cut -f 1
            """));

    /// <summary>zsh completes only on a terminal, so it gets one, and Enter runs each completed line.</summary>
    [ShellFact("zsh")]
    public void ZshCompletes()
    {
        scratch.Write("drive.zsh", """
            zmodload zsh/zpty
            zpty shell zsh -f
            zpty -w shell 'autoload compinit; compinit -uD; source ./completion; cholera() { echo "$*" >> ran }; echo RE""ADY'
            zpty -r shell seen '*READY*'
            for line in tr 'check --sem' 'run --semantics nor' 'explain signed-ov'; do zpty -w shell "cholera $line"$'\t'; done
            zpty -w shell exit
            zpty -r shell > /dev/null
            """);

        Assert.Equal("trace\ncheck --semantics\nrun --semantics norrish\nexplain signed-overflow\n", Complete(
            "zsh", "TERM=xterm zsh -f drive.zsh; cat ran").Output);
    }

    private (int Status, string Output, string Error) Complete(string shell, string script)
    {
        scratch.Write("completion", Tool.Run("completion", shell).Output);
        return scratch.Run(script);
    }
}
