using Cholera.Diagnostics;

namespace Cholera.Cli;

/// <summary>Turns the host's refusal to open, read or write a file that the user named into a problem.</summary>
internal static class FileErrors
{
    public static T Guard<T>(string verb, string path, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException or ArgumentException)
        {
            string reason = exception switch
            {
                _ when Directory.Exists(path) => "it is a directory",
                FileNotFoundException or ArgumentException => "no such file",
                DirectoryNotFoundException => "no such folder",
                UnauthorizedAccessException => "permission denied",
                _ => ReasonOf(exception),
            };
            throw Problem.Invalid($"cannot {verb} `{path}`: {reason}", default).Raise();
        }
    }

    /// <summary>The system's own words, without the path that .NET adds.</summary>
    public static string ReasonOf(Exception exception) =>
        exception.Message.Split(" : ")[0].TrimEnd('.') is [var first, .. var rest] ? char.ToLowerInvariant(first) + rest : "unknown error";
}
