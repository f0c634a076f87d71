using System.Text;
using Cholera.Diagnostics;
using Cholera.Witnesses;

namespace Cholera.Cli;

/// <summary>Witnesses on disk. Saving one replaces nothing but an empty file or an earlier witness, and that in one step.</summary>
internal static class WitnessFile
{
    public static Witness Load(string path) => FileErrors.Guard("read the witness", path, () =>
    {
        using FileStream stream = File.OpenRead(path);
        return WitnessFormat.Read(stream, path);
    });

    /// <summary>Refuses a path that cannot take a witness, so that no search is wasted. Returns the file that it leads to.</summary>
    public static FileInfo Vet(string path, IEnumerable<SourceDigest> sources) => FileErrors.Guard("write the witness", path, () =>
    {
        FileInfo file = Target(path);
        if (Directory.Exists(path) || !file.Directory!.Exists)
        {
            throw new DirectoryNotFoundException();
        }

        bool isSource = sources.Any(source => File.Exists(source.Path) && Target(source.Path).FullName == file.FullName);
        string reason = isSource ? "is a source of the program" : "is not a witness";
        var refusal = Problem.Invalid($"`{path}` {reason}, so it is not overwritten", default);
        return isSource || (HasContents(file) && !StartsAsWitness(file))
            ? throw (refusal with { Help = "give `--witness` the name of a new file" }).Raise()
            : file;
    });

    public static void Save(string path, Witness witness)
    {
        (FileInfo file, byte[] bytes) = (Vet(path, witness.Sources), WitnessFormat.Write(witness));

        // What has no length may be a device or a pipe, which must not be replaced.
        bool isInPlace = !HasContents(file) && File.Exists(path);
        string written = isInPlace ? path : $"{file.FullName}.{Path.GetRandomFileName()}";
        FileErrors.Guard("write the witness", path, () =>
        {
            try
            {
                FileMode mode = isInPlace ? FileMode.Open : FileMode.CreateNew;
                using (var stream = new FileStream(written, mode, FileAccess.Write, FileShare.ReadWrite))
                {
                    stream.Write(bytes);
                }

                if (!isInPlace)
                {
                    File.Move(written, file.FullName, overwrite: true);
                }

                return path;
            }
            catch (IOException) when (!isInPlace && File.Exists(written))
            {
                File.Delete(written);
                throw;
            }
        });
    }

    private static FileInfo Target(string path) =>
        new FileInfo(path) is { LinkTarget: not null } link
            ? (FileInfo)link.ResolveLinkTarget(returnFinalTarget: true)!
            : new FileInfo(path);

    private static bool HasContents(FileInfo file) => file is { Exists: true, Length: > 0 };

    private static bool StartsAsWitness(FileInfo file)
    {
        using FileStream stream = file.OpenRead();
        byte[] head = new byte[80];
        string text = Encoding.UTF8.GetString(head, 0, stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false));
        return string.Concat(text.Where(letter => !char.IsWhiteSpace(letter))).StartsWith(
            $"{{\"format\":\"{WitnessFormat.Name}\"", StringComparison.Ordinal);
    }
}
