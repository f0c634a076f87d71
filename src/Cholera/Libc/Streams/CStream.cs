using Cholera.Machine;
using static Cholera.Libc.StreamFlags;

namespace Cholera.Libc;

/// <summary>
/// A stream (7.21.2), as a view of its cells. Nothing is buffered: a byte reaches its file or the program's output at once.
/// A transfer starts with <see cref="BeginInput"/> or <see cref="BeginOutput"/>, which check that it is allowed.
/// </summary>
internal readonly struct CStream(NativeCall call, Cells cells)
{
    public const int Size = 8 * (BufferCell + 1);
    public const int EndOfFile = -1;

    /// <summary>What any operation on a stream may do; <see cref="NativeEffects.Writes"/> is for <c>errno</c>.</summary>
    public const NativeEffects Effects = NativeEffects.Reads | NativeEffects.ReadsState | Errno.Effects;

    // The first cell is the link of a Chain.
    private const int FlagsCell = 1;
    private const int PositionCell = 2;
    private const int FileCell = 3;
    private const int BufferCell = 6;

    // The characters that were pushed back: their number, and the bytes with the latest lowest.
    private const int PushedCountCell = 4;
    private const int PushedCell = 5;
    private const int MostPushed = sizeof(long);

    /// <summary>Constant to the program, which holds a pointer to it and must not reach the cells.</summary>
    private static readonly ObjectInfo Opened =
        new(ObjectKind.Library, "a stream", Target.Default.Char with { Qualifiers = Qualifiers.Const }, default);

    public CStream(NativeCall call, LibraryObject standard)
        : this(call, new Cells(call.Store, standard))
    {
    }

    public Value Pointer => cells.Start;

    public StreamFlags Flags => (StreamFlags)cells.Number(FlagsCell);

    /// <summary>Counts the characters that were pushed back as not read.</summary>
    public long Position => cells.Number(PositionCell) - cells.Number(PushedCountCell);

    public VirtualFile File => new(new Cells(call.Store, cells.Pointer(FileCell)));

    /// <summary>Whether the stream may be read, written, or both.</summary>
    public StreamFlags Directions => Has(HasFile) ? Flags & Update : Pointer.Tag == LibraryState.Stdin.Slot ? Readable : Writable;

    public string Name => Pointer.Tag <= LibraryObject.LastSlot ? call.Store.Resolve(Pointer).Info.ToString() : "a stream";

    private bool HasLostBuffer => Has(HasBuffer) && call.Store.IsDangling(cells.Pointer(BufferCell));

    /// <summary>The open stream that an argument points to.</summary>
    public static CStream Of(NativeCall call, int index)
    {
        Value pointer = call.Pointer(index);
        Block block = call.Store.Resolve(pointer);
        CStream? stream = block.Info switch
        {
            _ when pointer.Bits != 0 => null,
            var info when info == Opened => new CStream(call, new Cells(call.Store, new Value(0, block.Name))),
            { Kind: ObjectKind.Static, Name: "__stdin" } => new CStream(call, LibraryState.Stdin),
            { Kind: ObjectKind.Static, Name: "__stdout" } => new CStream(call, LibraryState.Stdout),
            { Kind: ObjectKind.Static, Name: "__stderr" } => new CStream(call, LibraryState.Stderr),
            _ => null,
        };
        return stream?.Usable() ?? throw Pointers.About(
            block, LibraryFaults.InvalidStream, $"argument {index + 1} of {call.Name} points to {block.Info}, which is not a stream");
    }

    public static CStream Stdin(NativeCall call) => new CStream(call, LibraryState.Stdin).Usable();

    public static CStream Stdout(NativeCall call) => new CStream(call, LibraryState.Stdout).Usable();

    /// <summary>A normal end flushes and closes the streams (7.22.4.4p4), which uses their buffers.</summary>
    public static void CheckStandardBuffers(NativeCall call)
    {
        foreach (LibraryObject standard in (ReadOnlySpan<LibraryObject>)[LibraryState.Stdin, LibraryState.Stdout, LibraryState.Stderr])
        {
            if (new CStream(call, standard).HasLostBuffer)
            {
                throw LibraryFaults.StreamBuffer.Raise(
                    $"the program ends with {standard.Description} open, and its buffer no longer exists");
            }
        }
    }

    /// <summary>A stream that has yet to be attached.</summary>
    public static CStream Create(NativeCall call) => new(call, Cells.Allocate(call.Store, Opened, BufferCell + 1));

    public bool Has(StreamFlags flags) => (Flags & flags) != 0;

    public void Change(StreamFlags set = None, StreamFlags clear = None) => cells.SetNumber(FlagsCell, (long)((Flags & ~clear) | set));

    /// <summary>Lets go of any file that it has, and starts afresh on another.</summary>
    public void Attach(VirtualFile file, StreamFlags mode)
    {
        file.Link();
        Detach();
        cells.SetPointer(FileCell, file.Pointer);
        Change(set: mode | HasFile);
        MoveTo((mode & (Appends | Readable)) == Appends ? file.Length : 0);
        if (Directions == Update)
        {
            new FileSystem(call).UpdateStreams.Push(cells);
        }
    }

    public void Close()
    {
        Detach();
        Change(set: Closed);
        if (Pointer.Tag > LibraryObject.LastSlot)
        {
            call.Store.Release(Pointer.Tag, call.Site);
        }
    }

    public void MoveTo(long position)
    {
        cells.SetNumber(PositionCell, position);
        cells.SetNumber(PushedCountCell, 0);
        cells.SetNumber(PushedCell, 0);
        Change(clear: AtEnd | Reading | Writing);
    }

    /// <summary>The array is never used, but it must outlive the stream.</summary>
    public void UseBuffer(Value buffer)
    {
        cells.SetPointer(BufferCell, buffer);
        Change(set: HasBuffer);
    }

    public bool BeginInput(bool isWide) => Begin(Readable, isWide);

    public bool BeginOutput(bool isWide) => Begin(Writable, isWide);

    /// <summary>The next byte, which stays unread, or <see cref="EndOfFile"/>.</summary>
    public int Peek()
    {
        if (cells.Number(PushedCountCell) != 0)
        {
            return (byte)cells.Number(PushedCell);
        }

        long position = cells.Number(PositionCell);
        int next = Has(AtEnd) ? EndOfFile
            : !Has(HasFile) ? call.World.Stdin[position]
            : position < File.Length ? call.Store.ReadByte(File.At(position))
            : EndOfFile;
        if (next == EndOfFile)
        {
            Change(set: AtEnd, clear: Reading);
        }

        return next;
    }

    /// <summary>Takes the byte that <see cref="Peek()"/> gave.</summary>
    public void Advance()
    {
        if (cells.Number(PushedCountCell) is not 0 and long pushed)
        {
            cells.SetNumber(PushedCountCell, pushed - 1);
            cells.SetNumber(PushedCell, cells.Number(PushedCell) >>> 8);
        }
        else
        {
            Skip(1);
        }
    }

    /// <summary>The next character, or <see cref="EndOfFile"/> at the end or at a byte that is no wide character.</summary>
    public int Peek(bool isWide)
    {
        int next = Peek();
        return isWide && next > Multibyte.Last ? Fail(Errno.IllegalSequence) : next;
    }

    public int Read(bool isWide)
    {
        int next = Peek(isWide);
        if (next != EndOfFile)
        {
            Advance();
        }

        return next;
    }

    /// <summary>Reads up to a number of bytes into an array, and tells how many. From a file they need not be initialised.</summary>
    public long ReadInto(Value array, long count)
    {
        long done = 0;
        while (done < count)
        {
            bool isPlain = Has(HasFile) && !Has(AtEnd) && cells.Number(PushedCountCell) == 0;
            if (isPlain && Math.Min(count - done, File.Length - Position) is > 0 and long run)
            {
                call.Store.Copy(array.Plus(done), File.At(Position), run);
                Skip(run);
                done += run;
            }
            else if (Read(isWide: false) is not EndOfFile and int next)
            {
                call.Store.WriteBytes(array.Plus(done++), [(byte)next]);
            }
            else
            {
                break;
            }
        }

        return done;
    }

    public bool PushBack(byte character)
    {
        long pushed = cells.Number(PushedCountCell);
        if (pushed < MostPushed)
        {
            cells.SetNumber(PushedCountCell, pushed + 1);
            cells.SetNumber(PushedCell, (cells.Number(PushedCell) << 8) | character);
            Change(clear: AtEnd);
        }

        return pushed < MostPushed;
    }

    public void Write(ReadOnlySpan<byte> bytes)
    {
        if (!Has(HasFile))
        {
            call.Store.Print(Pointer.Tag == LibraryState.Stdout.Slot ? SharedItem.Stdout : SharedItem.Stderr, bytes);
        }
        else if (!bytes.IsEmpty)
        {
            call.Store.WriteBytes(Reserve(bytes.Length), bytes);
        }
    }

    /// <summary>For the library's own messages, which suit a stream of either orientation.</summary>
    public void WriteIfOpen(ReadOnlySpan<byte> bytes)
    {
        if (!Has(Closed) && Directions.HasFlag(Writable))
        {
            Write(bytes);
        }
    }

    /// <summary>Writes an array's bytes. A file takes them as they are, so a structure with padding can be saved and restored.</summary>
    public void WriteFrom(Value array, long count)
    {
        Store store = call.Store;
        store.CheckRange(array, count);
        if (!Has(HasFile))
        {
            Span<byte> bytes = count <= byte.MaxValue ? stackalloc byte[(int)count] : new byte[count];
            store.ReadBytes(array, bytes);
            Write(bytes);
        }
        else if (count != 0)
        {
            Value place = Reserve(count);
            store.Copy(place, array, count);
            store.Retype(store.Writable(place, count), place.Bits, count, null);
        }
    }

    /// <summary>Sets the error indicator and <c>errno</c>.</summary>
    public int Fail(int error)
    {
        Change(set: Failed);
        Errno.Set(call.Store, error);
        return EndOfFile;
    }

    private void Skip(long count) => cells.SetNumber(PositionCell, cells.Number(PositionCell) + count);

    private Value Reserve(long count)
    {
        long position = Has(Appends) ? File.Length : Math.Max(0, Position);
        Value place = File.Extend(position, count);
        cells.SetNumber(PositionCell, position + count);
        return place;
    }

    private CStream Usable() => Has(Closed | HasBuffer) ? StillUsable() : this;

    private CStream StillUsable() =>
        Has(Closed) ? throw LibraryFaults.InvalidStream.Raise($"{call.Name} uses {Name}, which has been closed")
        : HasLostBuffer
            ? throw LibraryFaults.StreamBuffer.Raise($"{call.Name} uses {Name} whose buffer, given by the program, no longer exists")
        : this;

    private void Detach()
    {
        if (Directions == Update)
        {
            new FileSystem(call).UpdateStreams.Remove(cells);
        }

        if (Has(HasFile))
        {
            File.Unlink();
        }

        MoveTo(0);
        cells.SetPointer(FileCell, Value.Zero);
        cells.SetPointer(BufferCell, Value.Zero);
        cells.SetNumber(FlagsCell, 0);
    }

    /// <summary>A one-way stream that goes on as it began needs no check and no change.</summary>
    private bool Begin(StreamFlags direction, bool isWide) =>
        ((Flags & Oriented) == (isWide ? Wide : Narrow) && Directions == direction) || BeginAfresh(direction, isWide);

    private bool BeginAfresh(StreamFlags direction, bool isWide)
    {
        if (Has(isWide ? Narrow : Wide))
        {
            throw LibraryFaults.StreamOrientation.Raise(
                $"{call.Name} is used on {Name}, which is already oriented to {(isWide ? "bytes" : "wide characters")}");
        }

        Change(set: isWide ? Wide : Narrow);
        StreamFlags directions = Directions;
        if (directions == Update)
        {
            Turn(direction == Readable);
        }
        else if (directions != direction)
        {
            Fail(Errno.BadStream);
        }

        return (directions & direction) != 0;
    }

    private void Turn(bool reads)
    {
        if (Has(reads ? Writing : Reading))
        {
            call.Fault(LibraryFaults.StreamDirection, reads
                ? $"{call.Name} reads a stream straight after it was written, with no `fflush` or `fseek` between"
                : $"{call.Name} writes a stream straight after it was read, with no `fseek` between");
        }

        Change(set: reads ? Reading : Writing, clear: Reading | Writing);
    }
}
