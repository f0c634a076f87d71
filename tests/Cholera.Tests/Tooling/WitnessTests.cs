using System.Text.Json.Nodes;
using Cholera.Diagnostics;
using Cholera.Exploration;
using Cholera.Reports;
using Cholera.Witnesses;

namespace Cholera.Tests.Tooling;

public sealed class WitnessTests : IDisposable
{
    private const string Say = "#include <stdio.h>\n#include <stdlib.h>\nint say(int n) { putchar('0' + n); return n; }\n";
    private const string TwoOrders = Say + "int main(void) { return say(1) + say(2); }\n";

    private readonly Scratch scratch = new();

    private string Saved => scratch["witness.json"];

    public void Dispose() => scratch.Dispose();

    [Theory]
    [CombinationsOfSemanticsAndEngine]
    public void LitmusEndsAreReplayedOnBothEngines(Semantics semantics, bool exhaustive)
    {
        string template = File.ReadAllText(Repository.PathOf("tests/litmus/template.c"));
        int share = (2 * (int)semantics) + (exhaustive ? 1 : 0);
        Assert.All(
            File.ReadLines(Repository.PathOf("tests/litmus/cases.jsonl")).Where((_, index) => index % 8 == share), row => ReplaysEveryEnd(
            template.Replace("EXPRESSION", (string)JsonNode.Parse(row)!["expression"]!, StringComparison.Ordinal),
            new CheckOptions { Semantics = semantics, Exhaustive = exhaustive }));
    }

    [Theory]
    [InlineData("int main(void) { for (int i = 0; i < 3; i++) say(i) + say(9); }", 8)]
    [InlineData("int pair(int n) { return say(n) + say(n + 1); } int main(void) { return pair(1) + pair(3); }", 8)]
    [InlineData("int f(int n) { return n ? f(n - 1) + say(n) : 0; } int main(void) { return f(3); }", 4)]
    [InlineData("#define TWO(s) s s\nint main(void) { TWO(say(1) + say(2);) }", 4)]
    [InlineData("int main(void) {\n#line 7\nsay(1) + say(2);\n#line 7\nsay(3) + say(4); }", 4)]
    [InlineData("int main(void) { return ({ say(1) + say(2); }) + say(3); }", 4)]
    [InlineData("int f(int n) { return n % 500 == 499 ? say(1) : 0; }"
        + "int main(void) { for (int i = 0; i < 1000; i++) f(i) + (i % 500 == 499 && say(2)); }", 4)]
    [InlineData("int by(const void *a, const void *b) { return say(1) - say(2); }"
        + "int main(void) { int a[2] = {0}; qsort(a, 2, 4, by); }", 2)]
    [InlineData("int spin(void) { for (;;); } int quit(void) { abort(); } int main(void) { return spin() + quit(); }", 2)]
    [InlineData("int d = 1; int zero(void) { return d = 0; } int main(void) { say(1) + say(2); return 1 / d + zero(); }", 3)]
    public void EachEndOfAProgramIsReplayed(string program, int ends)
    {
        Assert.Equal(ends, ReplaysEveryEnd(Say + program, new CheckOptions()));
        Assert.Equal(ends, ReplaysEveryEnd(Say + program, new CheckOptions { Exhaustive = true }));
    }

    [Theory]
    [InlineData("outcome.json", 6, "21123113", "")]
    [InlineData("undefined.json", 125, "12121331", "undefined: ")]
    public void VersionOneIsStillRead(string name, int status, string output, string error)
    {
        string folder = Repository.PathOf("tests/witnesses/version-1");

        var replayed = Tool.Run("run", Path.Combine(folder, "orders.c"), "--replay", Path.Combine(folder, name));

        Assert.Equal((status, output), (replayed.Status, replayed.Output));
        Assert.StartsWith(error, replayed.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void AWitnessHasTheFlagsTheArgumentsAndTheInput()
    {
        scratch.Write("include/n.h", "#define M 3\n");
        string file = scratch.Write("a.c", Say + """
            #include <n.h>
            int main(int argc, char **argv) { say(N) + say(M); printf("%c%s%d", getchar(), argv[1], (int)sizeof(long)); }
            """);
        Tool.Run(["check", file, "-DN=5", "-I", scratch["include"], "--target", "ilp32", "--stdin", "-", "--witness", Saved, "--", "arg"],
            "x");

        Assert.Equal((0, "35xarg4", ""), Tool.Run(["run", "--replay", Saved], "y"));
        Assert.Equal((0, "35xarg4", ""), Tool.Run("run", file, "-DN=5", "--replay", Saved, "--", "arg"));
        Refused("what follows `-D` is not", "run", "-DN=6", "--replay", Saved);
        Refused("does not print what the witness recorded", "run", "--stdin", file, "--replay", Saved);
        scratch.Write("include/n.h", "#define M 4\n");
        Refused("n.h` has changed", "run", "--replay", Saved);
    }

    [Fact]
    public void ATraceFollowsTheWitnessToItsFault()
    {
        string file = Repository.PathOf("examples/grow.c");
        Assert.Equal(Tool.Run("check", file), Tool.Run("check", file, "--witness", Saved));

        (int status, string output, _) = Tool.Run("trace", "--replay", Saved);

        Assert.Equal(1, status);
        Assert.StartsWith(output, Tool.Run("trace", file).Output, StringComparison.Ordinal);
        Assert.Equal((0, "1\n", ""), Replayed("check", file, "--outcome", "1"));
    }

    [Theory]
    [InlineData("putchar(65) + putchar(66)", "--outcome", "2", "BAvalue 131\n")]
    [InlineData("putchar(65) + putchar(66)", "--semantics", "montages", "ABvalue 131\n")]
    [InlineData("putchar(66) + putchar(65)", "--semantics", "montages", "ABvalue 131\n")]
    public void AnExpressionIsInItsWitness(string expression, string flag, string value, string output) =>
        Assert.Equal((0, output, ""), Replayed("check", "-e", expression, flag, value));

    [Fact]
    public void UndeclaredNamesGetTheValuesThatShowedTheFault() =>
        Assert.Matches("^undefined: `x` is modified twice", Replayed("check", "-e", "y || (x = x++)").Error);

    [Fact]
    public void AWitnessSurvivesAMoveAndOtherLineEnds()
    {
        Tool.Run("check", scratch.Write("a.c", TwoOrders), "--witness", Saved, "--outcome", "2");

        Assert.Equal((3, "21", ""), Tool.Run("run", scratch.Write("b/c.c", TwoOrders.ReplaceLineEndings("\r\n")), "--replay", Saved));
        Refused("is of another program", "trace", Repository.PathOf("examples/ring.c"), "--replay", Saved);
    }

    [Theory]
    [InlineData("\"version\": 1", "\"version\": 2", "format version 2")]
    [InlineData("cholera-witness", "other", "is not a witness")]
    [InlineData("\"choices\": [", "\"choices\": [,", "not JSON at line")]
    [InlineData("\"choices\"", "\"picks\"", "`choices` is missing")]
    [InlineData("\"site\": 0", "\"site\": 7", "`choices[0].site` must be")]
    [InlineData("\"occurrence\": 1", "\"occurrence\": 2", "does not print what")]
    [InlineData("\"rule\": \"call\"", "\"rule\": \"dial\"", "the name of a rule")]
    [InlineData("\"rule\": \"call\"", "\"rule\": \"comma\"", "cannot be the next step")]
    [InlineData("\"node\": 0", "\"node\": 99", "has no node 99")]
    [InlineData("\"ordinal\": 0", "\"ordinal\": 1", "no full expression starts at")]
    [InlineData("\"status\": 3", "\"status\": 4", "ends in exit status 3, but the witness recorded exit status 4")]
    [InlineData("\"target\": \"lp64\"", "\"target\": \"\\ud800\"", "`target` must be a string")]
    public void DamageIsNamed(string right, string wrong, string cause)
    {
        Tool.Run("check", scratch.Write("a.c", TwoOrders), "--witness", Saved, "--outcome", "2");
        File.WriteAllText(Saved, File.ReadAllText(Saved).Replace(right, wrong, StringComparison.Ordinal));

        Refused(cause, "run", "--replay", Saved);
    }

    [Fact]
    public void NoDamageIsAnInternalError()
    {
        Tool.Run("check", scratch.Write("a.c", TwoOrders), "--witness", Saved, "--outcome", "2");
        (byte[] whole, var random) = (File.ReadAllBytes(Saved), new Random(1));
        for (int round = 0; round < 200; round++)
        {
            byte[] damaged = [.. whole];
            damaged[random.Next(whole.Length)] = round % 2 == 0 ? (byte)random.Next(256) : (byte)"0129-\"[]"[random.Next(8)];
            File.WriteAllBytes(Saved, round % 10 == 0 ? whole[..random.Next(whole.Length)] : damaged);

            Assert.Contains(Tool.Run("run", "--replay", Saved).Status, (int[])[2, 3, 125]);
        }
    }

    [Fact]
    public void OnlyAWitnessOrAnEmptyFileIsOverwritten()
    {
        string file = scratch.Write("a.c", "#include \"empty.h\"\n" + TwoOrders);
        string[] kept = [file, scratch.Write("empty.h", ""), scratch.Write("notes.json", "{}"), File.CreateSymbolicLink(
            scratch["link"], file).FullName];
        string[] before = [.. kept.Select(File.ReadAllText)];

        Assert.All(kept, path => Refused("so it is not overwritten", "check", file, "--witness", path));
        Assert.Equal(before, kept.Select(File.ReadAllText));
        Refused("it is a directory", "check", file, "--witness", scratch.Root);
        Refused("no such folder", "check", file, "--witness", scratch["none/w.json"]);
        File.WriteAllText(Saved, "");
        Assert.Equal("12", Replayed("check", file).Output);
        Assert.Equal("21", Replayed("check", file, "--outcome", "2").Output);
        Assert.Equal(5, Directory.GetFiles(scratch.Root).Length);
    }

    [Fact]
    public void WithoutAnExecutionNothingIsWritten()
    {
        (int status, _, string error) = Tool.Run("check", scratch.Write("a.c", "int main(void) { return }"), "--witness", Saved);

        Assert.Equal(2, status);
        Assert.Contains("no witness is written", error, StringComparison.Ordinal);
        Refused("cannot read the witness", "run", "--replay", Saved);
    }

    private static void Refused(string cause, params string[] arguments)
    {
        (int status, _, string error) = Tool.Run(arguments);
        Assert.Contains(cause, error, StringComparison.Ordinal);
        Assert.Equal(2, status);
    }

    /// <summary>Each goes through its stored form to a fresh translation. Returns how many there are.</summary>
    private static int ReplaysEveryEnd(string program, CheckOptions options) => DeepStack.Run(() =>
    {
        var recording = new Recording(Source.FromText(program), options);
        Report report = Checker.Check(recording.Subject);
        (Route? Route, WitnessEnd End)[] ends =
        [
            .. report.Outcomes.Select(outcome => (outcome.Route, WitnessEnd.Of(outcome))),
            .. report.Undefined.Select(finding => (finding.Route, WitnessEnd.Of(finding))),
        ];
        Assert.NotEmpty(ends);
        foreach ((Route? route, WitnessEnd end) in ends)
        {
            Witness stored = WitnessFormat.Read(new MemoryStream(WitnessFormat.Write(recording.Of(route!, end))), "witness");
            var replay = new Replay(stored, Source.FromText(program), stored.Options);
            var printed = new MemoryStream();
            Assert.Equal(end, WitnessEnd.Of(replay.Run(printed, Stream.Null)));
            Assert.Equal(end.Stdout, end.Stdout is null ? null : Witness.Digest(printed.ToArray()));

            var findings = new Findings(replay.Subject);
            var walk = new Walk(replay.Subject.Program!, replay.Route!.Policy, replay.Route.Choices, replay.Subject.Budget);
            findings.Add(replay.Route.Policy, [new Branch(walk.Reduce(long.MaxValue)!.Value, null)]);
            Assert.Equal(end, WitnessEnd.Of(findings.ToReport(coversAllOrders: false)));
        }

        return ends.Length;
    });

    private (int Status, string Output, string Error) Replayed(params string[] arguments)
    {
        Assert.Equal("", Tool.Run([.. arguments, "--witness", Saved]).Error);
        return Tool.Run("run", "--replay", Saved);
    }
}
