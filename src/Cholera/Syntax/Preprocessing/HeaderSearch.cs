using Cholera.Diagnostics;

namespace Cholera.Syntax;

/// <summary>A header that exists. Its rank is its folder's place in the search order, or -1 if it was found otherwise.</summary>
internal sealed record Header(string Path, int Rank, bool IsSystem, bool IsEmbedded = false);

/// <summary>
/// Looks for headers: beside the including file, in the <c>-I</c> folders, among the embedded ones, in the system folders.
/// </summary>
internal sealed class HeaderSearch(PreprocessorOptions options)
{
    private const string ResourceFolder = "include/";

    private readonly Dictionary<string, Header?> byAngledName = [];

    /// <summary>With no including file, a quoted name is first looked for in the working directory.</summary>
    public Header? Find(HeaderName name, Header? includer, bool isNext) =>
        name.IsQuoted || isNext ? Search(name, includer, isNext)
        : byAngledName.TryGetValue(name.Text, out Header? known) ? known
        : byAngledName[name.Text] = Search(name, includer, isNext);

    public string Identify(Header header) => header.IsEmbedded ? $"<{header.Path}>" : options.Files.Identify(header.Path);

    public SourceFile Read(Header header) => header.IsEmbedded
        ? SourceDecoder.FromText($"<{header.Path}>", EmbeddedText(header.Path), isSystem: true)
        : options.Files.Read(header.Path, header.IsSystem);

    public static string EmbeddedText(string name)
    {
        using var reader = new StreamReader(OpenResource(name)!);
        return reader.ReadToEnd();
    }

    private Header? Search(HeaderName name, Header? includer, bool isNext)
    {
        if (Path.IsPathRooted(name.Text))
        {
            return InFolder("", name, -1, isSystem: false);
        }

        if (name.IsQuoted && !isNext && includer?.IsEmbedded != true
            && InFolder(Path.GetDirectoryName(includer?.Path) ?? "", name, includer?.Rank ?? -1, includer?.IsSystem == true)
                is Header beside)
        {
            return beside;
        }

        int own = options.IncludeFolders.Count;
        int last = own + options.SystemFolders.Count;
        (int embedded, int system) = options.PrefersSystem ? (last, own) : (own, own + 1);
        Header? found = null;
        for (int rank = isNext ? (includer?.Rank ?? -1) + 1 : 0; found is null && rank <= last; rank++)
        {
            found = rank < own ? InFolder(options.IncludeFolders[rank], name, rank, isSystem: false)
                : rank == embedded ? Embedded(name.Text, rank)
                : InFolder(options.SystemFolders[rank - system], name, rank, isSystem: true);
        }

        return found;
    }

    private static Header? Embedded(string name, int rank)
    {
        using Stream? stream = OpenResource(name);
        return stream is null ? null : new Header(name, rank, IsSystem: true, IsEmbedded: true);
    }

    /// <summary>A build on Windows names the resources of a subfolder with backslashes.</summary>
    private static Stream? OpenResource(string name) =>
        typeof(HeaderSearch).Assembly.GetManifestResourceStream(ResourceFolder + name)
        ?? typeof(HeaderSearch).Assembly.GetManifestResourceStream(ResourceFolder + name.Replace('/', '\\'));

    private Header? InFolder(string folder, HeaderName name, int rank, bool isSystem)
    {
        string path = Path.Combine(folder, name.Text.Replace('\\', '/'));
        return options.Files.Exists(path) ? new Header(path, rank, isSystem) : null;
    }
}
