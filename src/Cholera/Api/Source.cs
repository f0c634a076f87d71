using Cholera.Diagnostics;
using Cholera.Syntax;

namespace Cholera;

/// <summary>What to check: files, a program's text, or an expression.</summary>
public sealed class Source
{
    private Source(IEnumerable<string> paths, IFileSource files, bool isExpression) =>
        (Paths, Files, IsExpression) = ([.. paths], files, isExpression);

    internal ImmutableArray<string> Paths { get; }

    internal IFileSource Files { get; }

    internal bool IsExpression { get; }

    /// <summary>Files on disk, which link into one program.</summary>
    public static Source FromFiles(params IEnumerable<string> paths) => new(paths, DiskFiles.Instance, isExpression: false);

    /// <summary>The text of a program. Reports call it <paramref name="name"/>.</summary>
    public static Source FromText(string text, string name = "input.c") => new([name], InMemory(name, text), isExpression: false);

    /// <summary>
    /// An expression, which declarations and statements may precede. Undeclared names get their types from their use, and small values.
    /// </summary>
    public static Source FromExpression(string text) => new(["<expression>"], InMemory("<expression>", text), isExpression: true);

    internal Source Through(IFileSource files) => new(Paths, files, IsExpression);

    internal List<SourceFile> Read() =>
        Paths.IsEmpty ? throw Problem.Invalid("no file is given", default).Raise() : [.. Paths.Select(path => Files.Read(path))];

    private static MemoryFiles InMemory(string name, string text) => new([KeyValuePair.Create(name, text)], DiskFiles.Instance);
}
