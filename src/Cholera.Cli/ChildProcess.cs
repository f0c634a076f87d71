using System.ComponentModel;
using System.Diagnostics;
using Cholera.Diagnostics;

namespace Cholera.Cli;

/// <summary>What another program did. It has no status if it was stopped, for its time or for printing too much.</summary>
internal sealed record ChildProcess(int? Status, byte[] Stdout, byte[] Stderr, bool PrintedTooMuch)
{
    /// <summary>The program of that name in the first folder of the PATH that has one. A relative folder is never searched.</summary>
    public static string? Find(string name) =>
        (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator).Where(Path.IsPathFullyQualified)
            .Select(folder => Path.Combine(folder, OperatingSystem.IsWindows() ? name + ".exe" : name))
            .FirstOrDefault(path =>
                File.Exists(path) && (OperatingSystem.IsWindows() || File.GetUnixFileMode(path).HasFlag(UnixFileMode.UserExecute)));

    /// <summary>Runs a program with no shell, and ends it and its children at a limit.</summary>
    public static ChildProcess Run(ProcessStartInfo start, byte[] input, TimeSpan time, long mostBytes, CancellationToken cancellation)
    {
        (start.RedirectStandardInput, start.RedirectStandardOutput, start.RedirectStandardError) = (true, true, true);
        using Process process = Start(start);
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        stop.CancelAfter(TimeSpan.FromMilliseconds(Math.Min(time.TotalMilliseconds, int.MaxValue)));
        (MemoryStream stdout, MemoryStream stderr) = (new(), new());
        Task[] work =
        [
            Feed(process.StandardInput.BaseStream, input, stop.Token),
            Drain(process.StandardOutput.BaseStream, stdout, mostBytes, stop),
            Drain(process.StandardError.BaseStream, stderr, mostBytes, stop),
            process.WaitForExitAsync(stop.Token),
        ];
        int? status = null;
        try
        {
            Task.WhenAll(work).GetAwaiter().GetResult();
            status = process.ExitCode;
        }
        catch (OperationCanceledException)
        {
            process.Kill(entireProcessTree: true);
            process.WaitForExit();
        }

        return new ChildProcess(status, stdout.ToArray(), stderr.ToArray(), Math.Max(stdout.Length, stderr.Length) > mostBytes);
    }

    private static Process Start(ProcessStartInfo start)
    {
        try
        {
            return Process.Start(start)!;
        }
        catch (Win32Exception failure)
        {
            throw Problem.Unsupported($"cannot start `{start.FileName}`: {new Win32Exception(failure.NativeErrorCode).Message}").Raise();
        }
    }

    private static async Task Feed(Stream pipe, byte[] input, CancellationToken cancellation)
    {
        try
        {
            await using (pipe)
            {
                await pipe.WriteAsync(input, cancellation);
            }
        }
        catch (IOException)
        {
            // A program need not read all its input.
        }
    }

    private static async Task Drain(Stream pipe, MemoryStream kept, long mostBytes, CancellationTokenSource stop)
    {
        byte[] chunk = new byte[1 << 16];
        for (int count; (count = await pipe.ReadAsync(chunk, stop.Token)) > 0;)
        {
            kept.Write(chunk, 0, count);
            if (kept.Length > mostBytes)
            {
                await stop.CancelAsync();
            }
        }
    }
}
