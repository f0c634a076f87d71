using System.Diagnostics;
using System.Text;

namespace Cholera.Cli.Batches;

/// <summary>
/// A process that checks programs one after another, so that it starts once. It is sent each path as a line of base64, which any
/// name survives, and it answers with a line.
/// </summary>
internal sealed class BatchChild : IDisposable
{
    private const int LongestComplaint = 400;

    private readonly Process process;
    private readonly Task<string> errors;

    public BatchChild(ProcessStartInfo start)
    {
        (start.RedirectStandardInput, start.RedirectStandardOutput, start.RedirectStandardError) = (true, true, true);
        process = FileErrors.Guard("start", start.FileName, () => Process.Start(start)!);
        errors = Task.Factory.StartNew(process.StandardError.ReadToEnd, TaskCreationOptions.LongRunning);
    }

    /// <summary>How to start this tool again, whether it is native, has its own host, or runs under <c>dotnet</c>.</summary>
    public static ProcessStartInfo Itself(IEnumerable<string> arguments)
    {
        (string process, string assembly) = (Environment.ProcessPath!, Path.Join(AppContext.BaseDirectory, "cholera.dll"));
        string name = Path.GetFileNameWithoutExtension(process);
        return name == "cholera" || !File.Exists(assembly)
            ? new ProcessStartInfo(process, arguments)
            : new ProcessStartInfo(name == "dotnet" ? process : "dotnet", [assembly, .. arguments]);
    }

    public static string PathIn(string request) => Encoding.UTF8.GetString(Convert.FromBase64String(request));

    /// <summary>Null if the process dies, or is killed because <paramref name="deadline"/> comes.</summary>
    public BatchLine? Ask(string path, CancellationToken deadline)
    {
        using CancellationTokenRegistration watchdog = deadline.Register(process.Kill);
        try
        {
            process.StandardInput.BaseStream.Write(Encoding.ASCII.GetBytes(Convert.ToBase64String(Encoding.UTF8.GetBytes(path)) + "\n"));
            return process.StandardOutput.ReadLine() is { } answer && BatchLine.Read(answer) is { } line && line.File == path ? line : null;
        }
        catch (IOException)
        {
            return null;
        }
    }

    /// <summary>Ends the process, and says how it went.</summary>
    public string Autopsy()
    {
        if (!process.WaitForExit(TimeSpan.FromSeconds(1)))
        {
            process.Kill();
            process.WaitForExit();
        }

        string said = errors.Wait(TimeSpan.FromSeconds(1)) ? errors.Result : "";
        string words =
            string.Join(' ', said[..Math.Min(said.Length, LongestComplaint)].Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
        return $"exit status {process.ExitCode}{(words == "" ? "" : $": {words}")}";
    }

    public void Dispose()
    {
        process.Kill();
        process.WaitForExit();
        process.Dispose();
    }
}
