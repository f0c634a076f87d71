using System.Collections.Concurrent;
using Cholera.Diagnostics;

namespace Cholera;

/// <summary>A host folder as the program's working directory. Each file is read once, so that every order sees the same.</summary>
internal sealed class MountedFolder
{
    private readonly ConcurrentDictionary<string, byte[]?> contents = [];
    private readonly string root;

    public MountedFolder(string folder) =>
        root = Directory.Exists(folder)
            ? Path.GetFullPath(folder)
            : throw Problem.Invalid($"cannot mount `{folder}`: no such folder", default).Raise();

    /// <summary>Null for a name that is no plain file in the folder. Neither <c>..</c> nor a link leads out of it.</summary>
    public byte[]? Read(string name) => contents.GetOrAdd(name, Load);

    private byte[]? Load(string name)
    {
        string path = root;
        try
        {
            foreach (string part in name.Split('/', StringSplitOptions.RemoveEmptyEntries).Where(part => part != "."))
            {
                path = Path.Join(path, part);
                if (part == ".." || part.Contains('\\') || Path.IsPathRooted(name) || new FileInfo(path).LinkTarget is not null)
                {
                    return null;
                }
            }

            // A device or a pipe has no length, and reading it might never end.
            return !File.Exists(path) ? null : new FileInfo(path).Length == 0 ? [] : File.ReadAllBytes(path);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return null;
        }
    }
}
