using System.Text;
using Cholera.Cli;

namespace Cholera.Tests;

/// <summary>Runs the command line in this process.</summary>
internal static class Tool
{
    public static (int Status, string Output, string Error) Run(params string[] arguments) => Run(arguments, "");

    public static (int Status, string Output, string Error) Run(string[] arguments, string input, CancellationToken cancellation = default)
    {
        (MemoryStream output, MemoryStream error) = (new(), new());
        int status = CommandLine.Run(arguments, new Terminal(new MemoryStream(Encoding.UTF8.GetBytes(input)), output, error, cancellation));
        return (status, Relative(output), Relative(error));
    }

    /// <summary>Compares a text with a file. With <c>CHOLERA_UPDATE</c> set, it writes the file instead.</summary>
    public static void Matches(string path, string actual)
    {
        if (Environment.GetEnvironmentVariable("CHOLERA_UPDATE") is not null)
        {
            File.WriteAllText(Repository.PathOf(path), actual);
        }

        Assert.Equal(File.ReadAllText(Repository.PathOf(path)), actual);
    }

    private static string Relative(MemoryStream stream) =>
        Encoding.UTF8.GetString(stream.ToArray()).Replace(Repository.Root + Path.DirectorySeparatorChar, "", StringComparison.Ordinal);
}
