using System.Text;
using Cholera.Machine;

namespace Cholera.Libc;

/// <summary>
/// The names of the files that the program has used. There are no folders. A file of the <see cref="World"/> is copied in when
/// it is first named, and an entry with no file hides it once it is removed, so the host is only ever read.
/// </summary>
internal readonly struct FileSystem(NativeCall call)
{
    // The cells of LibraryState.Files.
    private const int EntriesCell = 0;
    private const int UpdateStreamsCell = 1;
    private const int TemporariesCell = 2;

    // The cells of an entry.
    private const int NameCell = 1;
    private const int FileCell = 2;

    private static readonly ObjectInfo Entry = new(ObjectKind.Library, "an entry of the directory", null, default);
    private static readonly ObjectInfo Name = new(ObjectKind.Library, "a file's name", null, default);

    /// <summary>The open streams that both read and write: the only ones on which a flush has an effect.</summary>
    public Chain UpdateStreams => new(Root, UpdateStreamsCell);

    private Cells Root => new(call.Store, LibraryState.Files);

    /// <summary>The name that an argument holds, without the <c>./</c> that makes no difference.</summary>
    public string NameIn(int index)
    {
        string name = new Text(call, isWide: false).Decode(index);
        while (name.StartsWith("./", StringComparison.Ordinal))
        {
            name = name[2..].TrimStart('/');
        }

        return name;
    }

    public VirtualFile? Find(string name)
    {
        if (EntryOf(name) is { } entry)
        {
            return FileOf(entry);
        }

        if (name is "" || call.World.Files(name) is not { } contents)
        {
            return null;
        }

        var file = VirtualFile.Create(call.Store);
        call.Store.WriteBytes(file.Extend(0, contents.Length), contents);
        Bind(name, file);
        return file;
    }

    /// <summary>Makes a name stand for a file, or for none.</summary>
    public void Bind(string name, VirtualFile? file)
    {
        Cells entry = EntryOf(name) ?? AddEntry(name);
        file?.Link();
        FileOf(entry)?.Unlink();
        entry.SetPointer(FileCell, file?.Pointer ?? Value.Zero);
    }

    public string UnusedName()
    {
        string name;
        do
        {
            Root.SetNumber(TemporariesCell, Root.Number(TemporariesCell) + 1);
            name = $"/tmp/file{Root.Number(TemporariesCell):D6}";
        }
        while (Find(name) is not null);

        return name;
    }

    private static VirtualFile? FileOf(Cells entry) =>
        entry.Pointer(FileCell) is { IsNull: false } file ? new VirtualFile(new Cells(entry.Store, file)) : null;

    private Cells? EntryOf(string name)
    {
        byte[] wanted = Encoding.UTF8.GetBytes(name);
        byte[] stored = new byte[wanted.Length];
        foreach (Cells entry in new Chain(Root, EntriesCell).Nodes())
        {
            if (call.Store.Remaining(entry.Pointer(NameCell)) == wanted.Length)
            {
                call.Store.ReadBytes(entry.Pointer(NameCell), stored);
                if (stored.AsSpan().SequenceEqual(wanted))
                {
                    return entry;
                }
            }
        }

        return null;
    }

    private Cells AddEntry(string name)
    {
        byte[] bytes = Encoding.UTF8.GetBytes(name);
        var entry = Cells.Allocate(call.Store, Entry, FileCell + 1);
        entry.SetPointer(NameCell, call.Store.Allocate(Name, bytes.Length));
        call.Store.WriteBytes(entry.Pointer(NameCell), bytes);
        new Chain(Root, EntriesCell).Push(entry);
        return entry;
    }
}
