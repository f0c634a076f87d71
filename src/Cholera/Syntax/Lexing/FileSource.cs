using Cholera.Diagnostics;

namespace Cholera.Syntax;

/// <summary>Where source files come from.</summary>
internal interface IFileSource
{
    bool Exists(string path);

    /// <summary>A text that is the same for all the paths of one file, for <c>#pragma once</c>.</summary>
    string Identify(string path);

    /// <summary>Reads and decodes a file, or throws a <see cref="ProblemException"/> that says why not.</summary>
    SourceFile Read(string path, bool isSystem = false);
}

internal sealed class DiskFiles : IFileSource
{
    public static DiskFiles Instance { get; } = new();

    public bool Exists(string path) => File.Exists(path);

    public string Identify(string path) => Path.GetFullPath(path);

    public SourceFile Read(string path, bool isSystem = false)
    {
        try
        {
            return SourceDecoder.Decode(path, ReadBytes(path), isSystem);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException or ArgumentException)
        {
            string reason = exception switch
            {
                _ when Directory.Exists(path) => "it is a directory",
                FileNotFoundException or DirectoryNotFoundException or ArgumentException => "no such file",
                UnauthorizedAccessException => "permission denied",
                PathTooLongException => "its name is too long",
                _ => "an input error occurred",
            };
            throw Problem.Invalid($"cannot read `{path}`: {reason}", default).Raise();
        }
    }

    /// <summary>Stops just past the limit, since a pipe or a device has no length to ask for.</summary>
    private static ReadOnlySpan<byte> ReadBytes(string path)
    {
        using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
        byte[] bytes = new byte[Math.Min(stream.CanSeek ? stream.Length : 0, SyntaxLimits.SourceBytes) + 1];
        int length = 0;
        while (length <= SyntaxLimits.SourceBytes && stream.Read(bytes.AsSpan(length)) is > 0 and int count)
        {
            length += count;
            if (length == bytes.Length)
            {
                Array.Resize(ref bytes, 2 * length);
            }
        }

        return bytes.AsSpan(0, length);
    }
}

/// <summary>Texts by path, for the library and the browser. Other paths go to the fallback, if there is one.</summary>
internal sealed class MemoryFiles(IEnumerable<KeyValuePair<string, string>> texts, IFileSource? fallback = null) : IFileSource
{
    private readonly Dictionary<string, string> byPath = texts.DistinctBy(text => Normalize(text.Key))
        .ToDictionary(text => Normalize(text.Key), text => text.Value);

    public bool Exists(string path) => byPath.ContainsKey(Normalize(path)) || fallback?.Exists(path) == true;

    public string Identify(string path) =>
        fallback is null || byPath.ContainsKey(Normalize(path)) ? Normalize(path) : fallback.Identify(path);

    public SourceFile Read(string path, bool isSystem = false) =>
        byPath.TryGetValue(Normalize(path), out string? text)
            ? SourceDecoder.FromText(path, text, isSystem)
            : fallback?.Read(path, isSystem) ?? throw Problem.Invalid($"cannot read `{path}`: no such file", default).Raise();

    private static string Normalize(string path)
    {
        List<string> parts = [];
        foreach (string part in path.Split('/', '\\'))
        {
            if (part == ".." && parts is [.., not ".."])
            {
                parts.RemoveAt(parts.Count - 1);
            }
            else if (part != "." && (part != "" || parts.Count == 0))
            {
                parts.Add(part);
            }
        }

        return string.Join('/', parts);
    }
}
