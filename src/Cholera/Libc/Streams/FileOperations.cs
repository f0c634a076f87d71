using Cholera.Machine;
using static Cholera.Libc.StreamFlags;

namespace Cholera.Libc;

/// <summary>Naming, opening, flushing and closing files (7.21.4, 7.21.5).</summary>
internal static class FileOperations
{
    private const int BufferSize = 8192;
    private const int Unbuffered = 2;

    public static NativeFunction? Find(string name) => name switch
    {
        "fopen" => Define(name, Open),
        "freopen" => Define(name, Reopen),
        "fclose" => Define(name, Close),
        "fflush" => Define(name, Flush),
        "remove" => Define(name, call => Move(call, null)),
        "rename" => Define(name, call => Move(call, new FileSystem(call).NameIn(1))),
        "tmpfile" => Define(name, call => Attach(CStream.Create(call), VirtualFile.Create(call.Store), Update)),
        "tmpnam" => Define(name, NameTemporary),
        "setbuf" => Define(name, call => SetBuffer(call, 0, BufferSize)),
        "setvbuf" => Define(name, call => SetBuffer(call, call[2].Bits, call.Size(3))),
        _ => null,
    };

    private static NativeFunction Define(string name, Func<NativeCall, Value> body) =>
        new(name, "stdio.h", CStream.Effects | NativeEffects.Allocates | NativeEffects.Frees, body);

    private static Value Attach(CStream stream, VirtualFile file, StreamFlags mode)
    {
        stream.Attach(file, mode);
        return stream.Pointer;
    }

    private static Value Open(NativeCall call) =>
        ModeIn(call) is { } mode && Prepare(call, mode) is { } file ? Attach(CStream.Create(call), file, mode.Flags) : Value.Zero;

    private static Value Reopen(NativeCall call)
    {
        var stream = CStream.Of(call, 2);
        Mode? mode = ModeIn(call);
        if (mode is not null && call[0].IsNull && !stream.Has(HasFile))
        {
            // A standard stream can change only between text and binary, which are alike.
            stream.Change(clear: Oriented | AtEnd | Failed | Configured);
            return (mode.Flags & Update) == stream.Directions ? call[2] : Errno.Fail(call, Errno.BadStream, 0);
        }

        if (mode is null || (call[0].IsNull ? Emptied(stream.File, mode) : Prepare(call, mode)) is not { } file)
        {
            stream.Close();
            return Value.Zero;
        }

        stream.Attach(file, mode.Flags);
        return call[2];
    }

    /// <summary>The second argument; null if it is faulty, and the user has allowed that.</summary>
    private static Mode? ModeIn(NativeCall call)
    {
        string mode = new Text(call, isWide: false).Decode(1);
        if ((mode is ['w', .., 'x'] ? mode[..^1] : mode) is not ['r' or 'w' or 'a', .. "" or "b" or "+" or "+b" or "b+"])
        {
            call.Fault(LibraryFaults.OpenMode, $"{call.Name} is given the mode `\"{Text.Quote([.. mode])}\"`, which C does not define");
        }

        if (mode is not ['r' or 'w' or 'a', ..])
        {
            Errno.Set(call.Store, Errno.InvalidArgument);
            return null;
        }

        StreamFlags directions = mode.Contains('+') ? Update : mode[0] == 'r' ? Readable : Writable;
        StreamFlags flags = directions | (mode[0] == 'a' ? Appends : None);
        return new Mode(flags, Creates: mode[0] != 'r', Empties: mode[0] == 'w', IsExclusive: mode.Contains('x'));
    }

    /// <summary>Finds, creates or empties the file that the first argument names.</summary>
    private static VirtualFile? Prepare(NativeCall call, Mode mode)
    {
        var files = new FileSystem(call);
        string name = files.NameIn(0);
        VirtualFile? file = files.Find(name);
        if (file is null ? !mode.Creates || name is "" : mode.IsExclusive)
        {
            Errno.Set(call.Store, file is null ? Errno.NoSuchFile : Errno.FileExists);
            return null;
        }

        if (file is null)
        {
            files.Bind(name, file = VirtualFile.Create(call.Store));
        }

        return Emptied(file.Value, mode);
    }

    private static VirtualFile? Emptied(VirtualFile file, Mode mode)
    {
        if (mode.Empties)
        {
            file.Truncate();
        }

        return file;
    }

    private static Value Close(NativeCall call)
    {
        CStream.Of(call, 0).Close();
        return Value.Zero;
    }

    private static Value Flush(NativeCall call)
    {
        if (call[0].IsNull)
        {
            foreach (Cells cells in new FileSystem(call).UpdateStreams.Nodes())
            {
                new CStream(call, cells).Change(clear: Writing);
            }

            return Value.Zero;
        }

        var stream = CStream.Of(call, 0);
        if (stream.Directions == Readable || stream.Has(Reading))
        {
            call.Fault(LibraryFaults.FlushInput, $"`fflush` is applied to {stream.Name}, which is being read");
        }

        stream.Change(clear: Reading | Writing);
        return Value.Zero;
    }

    /// <summary>Takes the name in the first argument from its file, and gives the file another if there is one.</summary>
    private static Value Move(NativeCall call, string? newName)
    {
        var files = new FileSystem(call);
        string name = files.NameIn(0);
        if (newName is "" || files.Find(name) is not { } file)
        {
            return Errno.Fail(call, Errno.NoSuchFile);
        }

        if (newName is not null)
        {
            files.Bind(newName, file);
        }

        if (newName != name)
        {
            files.Bind(name, null);
        }

        return Value.Zero;
    }

    private static Value NameTemporary(NativeCall call)
    {
        Value array = call[0].IsNull ? LibraryState.TemporaryName.Pointer : call[0];
        call.Store.CheckRange(array, LibraryState.TemporaryName.Size, writes: true);
        new Text(call, isWide: false).WriteString(array, [.. new FileSystem(call).UnusedName()]);
        return array;
    }

    private static Value SetBuffer(NativeCall call, long mode, long size)
    {
        var stream = CStream.Of(call, 0);
        if (stream.Has(Oriented | Configured))
        {
            throw LibraryFaults.StreamBuffer.Raise($"{call.Name} is applied to {stream.Name} after another operation on it");
        }

        if (mode is < 0 or > Unbuffered)
        {
            return Errno.Fail(call, Errno.InvalidArgument);
        }

        stream.Change(set: Configured);
        if (!call[1].IsNull && mode != Unbuffered)
        {
            call.Store.Fill(call[1], size, null);
            stream.UseBuffer(call[1]);
        }

        return Value.Zero;
    }

    private sealed record Mode(StreamFlags Flags, bool Creates, bool Empties, bool IsExclusive);
}
