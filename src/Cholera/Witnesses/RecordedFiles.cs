using System.Text;
using Cholera.Diagnostics;
using Cholera.Syntax;

namespace Cholera.Witnesses;

/// <summary>Remembers what a translation reads. A digest is of the decoded text, so line ends and encodings do not change it.</summary>
internal sealed class RecordedFiles(IFileSource files) : IFileSource
{
    private readonly OrderedDictionary<string, SourceFile> read = [];

    public ImmutableArray<SourceDigest> Digests =>
        [.. read.Values.Select(file => new SourceDigest(file.Path, Witness.Digest(Encoding.UTF8.GetBytes(file.Text))))];

    public bool Exists(string path) => files.Exists(path);

    public string Identify(string path) => files.Identify(path);

    public SourceFile Read(string path, bool isSystem = false)
    {
        SourceFile file = files.Read(path, isSystem);
        read.TryAdd(path, file);
        return file;
    }
}
