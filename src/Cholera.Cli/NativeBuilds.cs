using System.Diagnostics;
using System.Text;
using Cholera.Diagnostics;
using Cholera.Reduction;
using Cholera.Reports;

namespace Cholera.Cli;

/// <summary>Builds the user's program with the host's compilers and runs it. Nothing else in Cholera runs user code natively.</summary>
internal sealed class NativeBuilds(
    string[] files, NativeSnippet? snippet, CheckOptions options, byte[] input, CancellationToken cancellation)
{
    /// <summary><c>cc</c> comes last, since it is usually a link to one of the others.</summary>
    private static readonly string[] Compilers = ["gcc", "clang", "tcc", "icx", "pcc", "cc"];
    private static readonly TimeSpan LongestRun = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan LongestBuild = TimeSpan.FromSeconds(60);

    /// <summary>The names and paths of the compilers on the PATH, each once.</summary>
    public static (string Name, string Path)[] Find()
    {
        (string Name, string Path)[] found = [.. Compilers.Select(name => (Name: name, Path: ChildProcess.Find(name) ?? ""))
            .Where(compiler => compiler.Path != "")
            .DistinctBy(compiler => Identity(compiler.Name, compiler.Path))];
        return found.Length > 0
            ? found
            : throw Problem.Invalid($"there is no C compiler on the PATH: none of {string.Join(", ", Compilers)}", default).Raise();
    }

    public List<NativeRun> RunAll(IEnumerable<(string Name, string Path)> compilers) =>
        [.. compilers.SelectMany(compiler => ((string[])["-O0", "-O2"])
            .Select(level => Run($"{compiler.Name} {level}", compiler.Path, level)))];

    /// <summary>A cache such as ccache is one file that acts as the compiler it is called by.</summary>
    private static string Identity(string name, string path) =>
        (File.ResolveLinkTarget(path, returnFinalTarget: true)?.FullName ?? path) is var target
            && Path.GetFileName(target).Contains("cache")
            ? name
            : target;

    /// <summary>A compiler takes <c>-x</c> for a flag, and <c>@x</c> for a file of flags.</summary>
    private static string AsPath(string path) => path is ['-' or '@', ..] ? Path.Join(".", path) : path;

    private static string Complaint(ChildProcess compiler)
    {
        string[] lines = Encoding.UTF8.GetString(compiler.Stderr).Split('\n', StringSplitOptions.RemoveEmptyEntries);
        string line = lines.FirstOrDefault(line => line.Contains("error") || line.Contains("undefined")) ?? lines.FirstOrDefault() ?? "";
        return compiler.Status is null ? "the compiler was stopped" : line[..Math.Min(line.Length, 200)].TrimEnd('.', '\r');
    }

    private NativeRun Run(string name, string compiler, string level)
    {
        DirectoryInfo? folder = null;
        try
        {
            folder = Directory.CreateTempSubdirectory("cholera-");
            string program = Path.Combine(folder.FullName, OperatingSystem.IsWindows() ? "a.exe" : "a.out");
            string[] sources = snippet is null ? files : [Path.Combine(folder.FullName, "expression.c")];
            if (snippet is not null)
            {
                File.WriteAllText(sources[0], snippet.ToProgram());
            }

            var build = new ProcessStartInfo(compiler, Flags(level, program, sources)) { Environment = { ["TMPDIR"] = folder.FullName } };
            return ChildProcess.Run(build, [], LongestBuild, 1 << 20, cancellation) is { Status: not 0 } failed
                ? new NativeRun(name, null, $"not built: {Complaint(failed)}")
                : Execute(name, program, folder);
        }
        catch (Exception exception) when (exception is ProblemException or IOException or UnauthorizedAccessException)
        {
            return new NativeRun(name, null, exception.Message.TrimEnd('.'));
        }
        finally
        {
            Remove(folder);
        }
    }

    private static void Remove(DirectoryInfo? folder)
    {
        try
        {
            folder?.Delete(recursive: true);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            // The program has removed or locked it, which changes nothing about how it ended.
        }
    }

    private string[] Flags(string level, string program, string[] sources) =>
    [
        "-std=c17", "-w", level, options.UnsignedChar ? "-funsigned-char" : "-fsigned-char",
        .. options.IncludeFolders.Select(folder => $"-I{AsPath(folder)}"),
        .. options.Defines.Select(macro => $"-D{macro}"),
        .. options.Undefines.Select(macro => $"-U{macro}"),
        "-o", program, "-x", "c", .. sources.Select(AsPath), "-lm",
    ];

    /// <summary>As under Cholera, the program finds no files and no environment.</summary>
    private NativeRun Execute(string name, string program, DirectoryInfo folder)
    {
        var start = new ProcessStartInfo(program, options.Arguments) { WorkingDirectory = folder.CreateSubdirectory("work").FullName };
        start.Environment.Clear();
        TimeSpan time = options.Timeout < LongestRun ? options.Timeout : LongestRun;
        var run = ChildProcess.Run(start, input, time, options.MaxOutput, cancellation);
        string? failure = run.PrintedTooMuch ? $"stopped after printing more than {options.MaxOutput} bytes"
            : run.Status is not null ? null
            : cancellation.IsCancellationRequested ? "interrupted"
            : $"stopped after {time.TotalSeconds:0.###} s";
        Outcome? outcome = failure is not null ? null
            : snippet?.OutcomeOf(run, folder.FullName)
                ?? new Outcome(new Control.Ended(Ending.Exit, run.Status), run.Stdout, run.Stderr, [], null);
        return new NativeRun(name, outcome, failure);
    }
}
