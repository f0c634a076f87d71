using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text;
using Cholera.Cli;

namespace Cholera.Tests;

/// <summary>A temporary folder, and a shell in it whose <c>cholera</c> is the one that was just built.</summary>
internal sealed class Scratch : IDisposable
{
    public string Root { get; } = Directory.CreateTempSubdirectory("cholera").FullName;

    public string this[string name] => Path.Combine(Root, name);

    /// <summary>Runs a command on a text, through a file that is gone afterwards.</summary>
    public static (int Status, string Output) Command(string command, string source, params string[] flags)
    {
        using var scratch = new Scratch();
        string path = scratch.Write("input.c", source + "\n");
        (int status, string output, string error) = Tool.Run([command, path, .. flags]);
        return (status, (output + error).Replace(path, "input.c", StringComparison.Ordinal));
    }

    public string Write(string name, string text)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(this[name])!);
        File.WriteAllText(this[name], text);
        return this[name];
    }

    public ProcessStartInfo Bash(string script) => new("bash", ["-c", script])
    {
        WorkingDirectory = Root,
        Environment =
        {
            ["PATH"] = AppContext.BaseDirectory + Path.PathSeparator + Environment.GetEnvironmentVariable("PATH"),
            ["DOTNET_ROOT"] = Path.GetFullPath(Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), "../../..")),
            ["REPOSITORY"] = Repository.Root,
            ["NO_COLOR"] = "",
            ["CHOLERA"] = "",
        },
    };

    /// <summary>The time limit is only there so that a hang fails.</summary>
    public (int Status, string Output, string Error) Run(string script)
    {
        var ended = ChildProcess.Run(Bash(script), [], TimeSpan.FromMinutes(15), 1 << 26, CancellationToken.None);
        Assert.True(ended.Status is not null, $"`{script}` did not end");
        return (ended.Status.Value, Encoding.UTF8.GetString(ended.Stdout), Encoding.UTF8.GetString(ended.Stderr));
    }

    public void Dispose() => Directory.Delete(Root, recursive: true);
}

/// <summary>A test that runs bash, and perhaps other tools. Where one is missing, the test is skipped with its name.</summary>
internal sealed class ShellFactAttribute : FactAttribute
{
    public ShellFactAttribute(params string[] tools) => Skip = Missing(tools);

    public static string? Missing(string[] tools) =>
        !OperatingSystem.IsLinux() ? "needs Linux"
        : tools.Append("bash").FirstOrDefault(tool => ChildProcess.Find(tool) is null) is { } missing ? $"needs `{missing}`"
        : null;
}

internal sealed class ShellTheoryAttribute : TheoryAttribute
{
    public ShellTheoryAttribute() => Skip = ShellFactAttribute.Missing([]);
}
