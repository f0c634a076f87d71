using System.Globalization;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Cholera.Benchmarks;

/// <summary>Runs each workload under Cholera and its peers, and prints a Markdown table. It runs at the repository's root.</summary>
internal sealed partial class Peers(string cholera, string[] flags)
{
    private const string Folder = "benchmarks/workloads";
    private const int Limit = 600;
    private const int EvaLimit = 10;

    private readonly string scratch = Directory.CreateTempSubdirectory("cholera-benchmark").FullName;

    private bool IsTenfold => flags.Contains("--tenfold");

    public int Run()
    {
        string[] missing = [.. ((string[])["gcc", "valgrind", "time", "timeout"]).Where(tool => !IsInstalled(tool))];
        if (missing.Length > 0)
        {
            Console.Error.WriteLine(
                $"the benchmark needs {string.Join(", ", missing)}; on Debian: apt-get install gcc valgrind time frama-c-base");
            return 2;
        }

        Console.WriteLine("| workload | Cholera | memcheck | ratio | ASan+UBSan | Eva | Cholera's memory | the program's | bound |");
        Console.WriteLine("|---|--:|--:|--:|--:|--:|--:|--:|--:|");
        (string Name, string Group, double Ratio)[] rows =
        [
            .. File.ReadLines($"{Folder}/workloads.jsonl").Select(line => JsonNode.Parse(line)!)
                .Where(row => !IsTenfold || (string)row["group"]! == "compute").Select(Measure),
        ];
        double mean = Math.Exp(rows.Where(row => row.Group == "compute").Average(row => Math.Log(row.Ratio)));
        Console.WriteLine(
            string.Create(CultureInfo.InvariantCulture, $"\ncompute: the geometric mean of Cholera over memcheck is {mean:0.00}"));
        Startup();
        if (Array.IndexOf(flags, "--chart") is >= 0 and int at)
        {
            File.WriteAllText(flags[at + 1], Chart.Of(rows));
        }

        Directory.Delete(scratch, recursive: true);
        return 0;
    }

    private static bool IsInstalled(string tool) =>
        Environment.GetEnvironmentVariable("PATH")!.Split(Path.PathSeparator).Any(folder => File.Exists(Path.Combine(folder, tool)));

    [GeneratedRegex(@"#define N (\d+)")]
    private static partial Regex Size();

    /// <summary>The N that gives ten times the work: it is exponential in N for `fib`, and cubic for `matrix`.</summary>
    private static string Tenfold(string file)
    {
        long size = long.Parse(Size().Match(File.ReadAllText(file)).Groups[1].Value, CultureInfo.InvariantCulture);
        return $"-DN={Path.GetFileName(file) switch { "fib.c" => size + 5, "matrix.c" => (long)(size * Math.Cbrt(10)), _ => size * 10 }}";
    }

    private (string, string, double) Measure(JsonNode row)
    {
        (string name, string file) = ((string)row["files"]![0]!, $"{Folder}/{row["files"]![0]}");
        string[] source = IsTenfold ? [Tenfold(file), file] : [file];
        (string plain, string sanitized) = ($"{scratch}/plain", $"{scratch}/sanitized");
        Measurement.Bare(["gcc", "-O0", "-o", plain, .. source]);
        Measurement.Bare(["gcc", "-O0", "-fsanitize=address,undefined", "-o", sanitized, .. source]);
        Measurement[] runs = Measurement.Medians(
            IsTenfold ? 1 : 5,
            () => Measurement.Of(Limit, [cholera, "check", "--format", "json", "--timeout", $"{Limit}", .. source]),
            () => Measurement.Of(Limit, "valgrind", "--tool=memcheck", plain),
            () => Measurement.Of(Limit, sanitized),
            () => Measurement.Of(Limit, plain));
        if ((string)JsonNode.Parse(runs[0].Output)!["verdict"]! != (string)row["verdict"]![0]!)
        {
            throw new InvalidOperationException($"the verdict for {name} is wrong, so its time means nothing");
        }

        double ratio = runs[0].Seconds / runs[1].Seconds;
        Console.WriteLine(string.Create(
            CultureInfo.InvariantCulture,
            $"| {name} | {runs[0].Seconds:0.00} s | {runs[1].Seconds:0.00} s | {ratio:0.00} | {runs[2].Seconds:0.00} s | {Eva(file)} "
            + $"| {runs[0].Megabytes:0} MB | {runs[3].Megabytes:0} MB | {50 + (8 * runs[3].Megabytes):0} MB |"));
        return (name, (string)row["group"]!, ratio);
    }

    /// <summary>With no merging of states, Eva follows one concrete execution, as the others do.</summary>
    private string Eva(string file) =>
        IsTenfold || flags.Contains("--no-eva") || !IsInstalled("frama-c") ? "not run"
        : Measurement.Of(EvaLimit, "frama-c", "-eva", "-eva-slevel", "1000000000", "-eva-no-results", file) switch
        {
            { Finished: false } => $"over {EvaLimit} s",
            { Status: not 0 } => "refuses",
            var run => string.Create(CultureInfo.InvariantCulture, $"{run.Seconds:0.00} s"),
        };

    private void Startup()
    {
        string file = $"{scratch}/litmus.c";
        File.WriteAllText(
            file, File.ReadAllText("tests/litmus/template.c").Replace("EXPRESSION", "x++ + triple()", StringComparison.Ordinal));
        Measurement[] runs =
            Measurement.Medians(41, () => Measurement.Bare(cholera, "check", file), () => Measurement.Bare("gcc", "-fsyntax-only", file));
        Console.WriteLine(string.Create(
            CultureInfo.InvariantCulture,
            $"litmus: {runs[0].Seconds * 1000:0.0} ms against {runs[1].Seconds * 1000:0.0} ms for gcc -fsyntax-only, "
            + $"a ratio of {runs[0].Seconds / runs[1].Seconds:0.00}"));
    }
}
