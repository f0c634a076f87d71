using Cholera.Diagnostics;
using Cholera.Syntax;

namespace Cholera.Analysis.Lint;

/// <summary>A file, with the flags that it is compiled with.</summary>
internal sealed record LintUnit(string Path)
{
    public ImmutableArray<string> IncludeFolders { get; init; } = [];

    public ImmutableArray<string> SystemFolders { get; init; } = [];

    public ImmutableArray<MacroFlag> MacroFlags { get; init; } = [];

    public ImmutableArray<string> ForcedIncludes { get; init; } = [];

    /// <summary>The units that a path stands for: a file, the C files below a folder, or those of a compilation database.</summary>
    public static IReadOnlyList<LintUnit> At(string path, IFileSource files)
    {
        if (!Directory.Exists(path))
        {
            return path.EndsWith(".json", StringComparison.OrdinalIgnoreCase)
                ? CompileCommands.Read(files.Read(path))
                : [new LintUnit(path)];
        }

        // A link to a folder could lead round in a circle.
        var search = new System.IO.Enumeration.FileSystemEnumerable<string>(
            path, (ref entry) => entry.ToSpecifiedFullPath(), new EnumerationOptions { RecurseSubdirectories = true })
        {
            ShouldIncludePredicate = (ref entry) => !entry.IsDirectory && entry.FileName.EndsWith(".c", StringComparison.Ordinal),
            ShouldRecursePredicate = (ref entry) => !entry.Attributes.HasFlag(FileAttributes.ReparsePoint),
        };
        ImmutableArray<string> headers = [path, System.IO.Path.Combine(path, "include")];
        LintUnit[] units = [.. search.Order(StringComparer.Ordinal).Select(file => new LintUnit(file) { IncludeFolders = headers })];
        return units.Length > 0 ? units : throw Problem.Invalid($"there is no `.c` file in `{path}`", default).Raise();
    }
}
