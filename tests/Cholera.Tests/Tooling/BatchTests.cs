using System.Diagnostics;
using System.Text.Json.Nodes;
using Cholera.Cli.Batches;

namespace Cholera.Tests.Tooling;

public sealed class BatchTests : IDisposable
{
    private readonly Scratch scratch = new();

    private string Results => scratch["results.jsonl"];

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void EachProgramGetsOneLine()
    {
        scratch.Write("all/defined.c", "int main(void) { return N; }");
        scratch.Write("all/deep er/é.c", "int i; int main(void) { return i++ + i; }");
        scratch.Write("all/invalid.c", "int main(void) {");
        scratch.Write("all/recursive.c", "int main(void) { return main() + 1; }");
        scratch.Write("all/notes.txt", "");

        (int status, string output, string error) = Tool.Run(
            ["batch", scratch["all"], scratch["all/./defined.c"], "--list", "-", "-DN=3", "--max-depth", "50"], scratch["missing.c"]
                + "\r\n");

        Assert.Equal((1, "checked 5 of 5: 1 defined, 1 undefined, 2 invalid, 1 unknown\n"), (status, error));
        Assert.Equal(
            ["defined.c defined", "invalid.c invalid", "missing.c invalid", "recursive.c unknown", "é.c undefined"],
            Lines(output).Select(line => $"{Path.GetFileName((string)line["file"]!)} {line["verdict"]}").Order(StringComparer.Ordinal));
    }

    [Fact]
    public void ATornLineIsCheckedAgainAndNothingElse()
    {
        Programs(3);
        Tool.Run("batch", scratch["all"], "--output", Results, "--jobs", "1");
        string whole = File.ReadAllText(Results);

        // If a program whose line is whole were checked again, it would now be invalid.
        scratch.Write("all/0.c", "");
        foreach (string torn in (string[])[whole[..^1], whole[..(whole.IndexOf('\n') + 5)] + "\0\0"])
        {
            File.WriteAllText(Results, torn);
            Assert.Equal(0, Tool.Run("batch", scratch["all"], "--output", Results, "--jobs", "1").Status);
            Assert.Equal(whole, File.ReadAllText(Results));
        }

        Assert.Equal((0, "", "checked 3 of 3 (3 before this run): 3 defined\n"), Tool.Run("batch", scratch["all"], "--output", Results));
    }

    [ShellFact]
    public void AKilledBatchResumes()
    {
        Programs(8);
        scratch.Run("rm all/4.c && mkfifo all/4.c");
        using (Process batch = Process.Start(scratch.Bash("exec cholera batch all --jobs 1 --output results.jsonl"))!)
        {
            // Opening the pipe returns once the batch has come to it.
            using var pipe = new FileStream(scratch["all/4.c"], FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
            Assert.Contains("another process", scratch.Run("cholera batch all --output results.jsonl").Error, StringComparison.Ordinal);
            batch.Kill();
            batch.WaitForExit();
        }

        File.Delete(scratch["all/4.c"]);
        Programs(8);

        Assert.Equal((0, "", "checked 8 of 8 (4 before this run): 8 defined\n"), scratch.Run("cholera batch all --output results.jsonl"));
        Assert.Equal(Enumerable.Range(0, 8), Statuses(File.ReadAllText(Results)));
    }

    [ShellFact]
    public void AChildThatDiesOrHangsCostsOneLine()
    {
        string child = """
            while read -r request; do
              file=$(base64 -d <<< "$request")
              case $file in
                crash) printf '{"version":1,'; echo 'it broke' >&2; exit 70 ;;
                once) [ -e died ] || { touch died; kill -KILL $$; } ;;
                hang) read -r never ;;
              esac
              echo "{\"file\":\"$file\",\"flags\":[],\"verdict\":\"defined\"}"
            done
            """;
        List<BatchLine> lines = [];
        var batch = new Batch(() => scratch.Bash(child), [], Semantics.C17, TimeSpan.FromMinutes(5));

        batch.Run(["a", "crash", "once", "b"], jobs: 1, lines.Add, CancellationToken.None);
        (batch with { Patience = TimeSpan.FromMilliseconds(100) }).Run(["hang"], jobs: 1, lines.Add, CancellationToken.None);

        Assert.Equal(["a Defined", "crash Unknown", "once Defined", "b Defined", "hang Unknown"], lines.Select(
            line => $"{line.File} {line.Verdict}"));
        Assert.Equal(["crash", "time"], lines.Where(line => line.Verdict == Verdict.Unknown).Select(
            line => (string?)Schemas.ValidReport(line.Json)["failure"]));
        Assert.Contains("exit status 70: it broke", lines[1].Json, StringComparison.Ordinal);
    }

    [Fact]
    public void AProgramThatEatsMemoryLeavesTheRestAlone()
    {
        Programs(2);
        scratch.Write("all/0.c",
            "#include <stdlib.h>\n#include <string.h>\nint main(void) { for (int i = 0;; i++) memset(malloc(1 << 24), i, 1 << 24); }");

        string output = Tool.Run("batch", scratch["all"], "--max-memory", "64M", "--jobs", "1").Output;

        Assert.Equal(["unknown", "defined"], Lines(output).Select(line => (string?)line["verdict"]));
        Assert.Contains("--max-memory", (string?)Lines(output)[0]["diagnostics"]![0]!["help"], StringComparison.Ordinal);
    }

    [Fact]
    public void AnInterruptedBatchRecordsNoVerdict()
    {
        Programs(2);

        Assert.Equal((130, "", "checked 0 of 2\n"), Tool.Run(["batch", scratch["all"]], "", new CancellationToken(canceled: true)));
    }

    [Fact]
    public void ShardsPartitionEvenlyAndForGood()
    {
        int[] parts = [.. Enumerable.Range(0, 4000).Select(
            number => Enumerable.Range(1, 8).Single(index => new Shard(index, 8).Has($"all/{number}.c")))];

        Assert.All(parts.CountBy(part => part), part => Assert.InRange(part.Value, 400, 600));
        Assert.Equal([3, 6, 5, 8, 7, 2], parts[..6]);
    }

    [Theory]
    [InlineData("int x;", "line 1 of")]
    [InlineData("{\"version\":1}\n", "is not a result of")]
    [InlineData("{\"version\":1,\"file\":\"a.c\",\"flags\":[\"--first\"],\"verdict\":\"defined\"}\n{\"ver", "with other flags: `--first`")]
    public void AnotherFileIsLeftAsItIs(string contents, string cause)
    {
        Programs(1);
        File.WriteAllText(Results, contents);

        (int status, _, string error) = Tool.Run("batch", scratch["all"], "--output", Results);

        Assert.Contains(cause, error, StringComparison.Ordinal);
        Assert.Equal((2, contents), (status, File.ReadAllText(Results)));
    }

    [ShellFact("parallel")]
    public void TheRecipeForParallelCoversAllAndResumes()
    {
        const string recipe =
            "PARALLEL_HOME=$PWD/home PARALLEL=-j2 \"$REPOSITORY/examples/recipes/parallel.sh\" 2 'the results' all -D 'X=a b'";
        Programs(6);
        Assert.Equal(0, scratch.Run(recipe).Status);
        scratch.Write("all/fault.c", "int main(void) { int i = 0; i = i++; }");

        (int status, _, string error) = scratch.Run(recipe);

        Assert.EndsWith("checked 7 of 7 (7 before this run): 6 defined, 1 undefined\n", error, StringComparison.Ordinal);
        Assert.Equal((1, 7), (status, Lines(File.ReadAllText(scratch["the results/all.jsonl"])).Length));
    }

    [ShellFact]
    public void TheTasksOfAJobArrayCoverAll()
    {
        Programs(6);

        (int status, string output, _) = scratch.Run("""
            for task in 1 2; do SLURM_ARRAY_TASK_ID=$task "$REPOSITORY/examples/recipes/slurm.sh" 2 results all || exit; done
            cat results/*-of-2.jsonl
            """);

        Assert.Equal(0, status);
        Assert.Equal(Enumerable.Range(0, 6), Statuses(output));
    }

    /// <summary>A compiler whose <c>char</c> has another sign stands in for one with a bug.</summary>
    [ShellFact("gcc", "timeout")]
    public void OnlyADefinedMiscompilationIsInteresting()
    {
        (string Body, int Status)[] reductions =
        [
            ("char c = 200; return c < 0;", 0),
            ("char c = 100; return c < 0;", 1),
            ("char c = 200; int i = 0; i = i++; return c < 0;", 1),
            ("char c = 200; return (c < 0) + !putchar('a') + !putchar('b');", 1),
            ("char c = 200; return (long)&c % 251;", 1),
        ];
        Assert.All(reductions, reduction =>
        {
            scratch.Write("bug.c", $"#include <stdio.h>\nint main(void) {{ {reduction.Body} }}\n");
            Assert.Equal(reduction.Status, scratch.Run(
                "COMPILER='gcc -funsigned-char' LIMIT=300 \"$REPOSITORY/examples/recipes/interesting.sh\"").Status);
        });
    }

    private static JsonNode[] Lines(string text) => [.. text.Split('\n')[..^1].Select(Schemas.ValidReport)];

    private static IEnumerable<int> Statuses(string text) => Lines(text).Select(line => (int)line["outcomes"]![0]!["status"]!).Order();

    private void Programs(int count)
    {
        for (int number = 0; number < count; number++)
        {
            scratch.Write($"all/{number}.c", $"int main(void) {{ return {number}; }}");
        }
    }
}
