using System.Diagnostics;
using System.Globalization;

namespace Cholera.Benchmarks;

/// <summary>The whole-process time and the peak resident memory of a command.</summary>
internal sealed record Measurement(double Seconds, double Megabytes, int Status, string Output)
{
    private const int TimedOut = 124;

    public bool Finished => Status != TimedOut;

    /// <summary>GNU time reports the memory. Its own start is in the time, so very short commands use <see cref="Bare"/>.</summary>
    public static Measurement Of(int limitInSeconds, params string[] command)
    {
        string record = Path.GetTempFileName();
        Measurement run = Bare(["time", "-o", record, "-f", "%M", "timeout", $"{limitInSeconds}", .. command]);
        double kilobytes = double.Parse(File.ReadLines(record).Last(), CultureInfo.InvariantCulture);
        File.Delete(record);
        return run with { Megabytes = kilobytes * 1024 / 1e6 };
    }

    public static Measurement Bare(params string[] command)
    {
        var clock = Stopwatch.StartNew();
        using var process =
            Process.Start(new ProcessStartInfo(command[0], command[1..]) { RedirectStandardOutput = true, RedirectStandardError = true })!;
        process.BeginErrorReadLine();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return new Measurement(clock.Elapsed.TotalSeconds, 0, process.ExitCode, output);
    }

    /// <summary>Runs the commands in turns, so that a slow spell of the machine hits all, and gives each one's median run.</summary>
    public static Measurement[] Medians(int rounds, params Func<Measurement>[] commands)
    {
        Measurement[][] runs = [.. Enumerable.Range(0, rounds).Select(_ => commands.Select(command => command()).ToArray())];
        return [.. commands.Select((_, index) => runs.Select(round => round[index]).OrderBy(run => run.Seconds).ElementAt(rounds / 2))];
    }
}
