using System.Buffers.Binary;
using Cholera.Machine;

namespace Cholera.Libc;

/// <summary>The objects that hold all that the library remembers between calls.</summary>
internal static class LibraryState
{
    public static readonly LibraryObject Errno = new(1, "`errno`", 4);
    public static readonly LibraryObject Stdin = new(2, "`stdin`", CStream.Size);
    public static readonly LibraryObject Stdout = new(3, "`stdout`", CStream.Size);
    public static readonly LibraryObject Stderr = new(4, "`stderr`", CStream.Size);
    public static readonly LibraryObject Files = new(5, "the directory of files", Cells.Bytes(3));
    public static readonly LibraryObject TemporaryName = new(6, "the result of `tmpnam`", 20);
    public static readonly LibraryObject Token = new(7, "the place of `strtok`", Cells.Bytes(1));
    public static readonly LibraryObject Random = new(8, "the state of `rand`", Cells.Bytes(32));
    public static readonly LibraryObject Handlers = new(9, "the exit handlers", Cells.Bytes(3));
    public static readonly LibraryObject Signals = new(10, "the signal handlers", Cells.Bytes(16));
    public static readonly LibraryObject Calendar = new(11, "the result of `gmtime` or `localtime`", 36);
    public static readonly LibraryObject TimeText = new(12, "the result of `asctime` or `ctime`", 26);

    public static ImmutableArray<LibraryObject> All =>
        [Errno, Stdin, Stdout, Stderr, Files, TemporaryName, Token, Random, Handlers, Signals, Calendar, TimeText];
}

/// <summary>
/// A small object of the library as numbered cells, each a number or a pointer. The program cannot reach the cells, so no
/// access is checked; each is in the footprint.
/// </summary>
internal readonly struct Cells(Store store, Value start)
{
    private const int Width = 8;

    public Cells(Store store, LibraryObject state)
        : this(store, state.Pointer)
    {
    }

    public Store Store => store;

    public Value Start => start;

    public static int Bytes(int cells) => cells * Width;

    public static Cells Allocate(Store store, ObjectInfo info, int cells) => new(store, store.Allocate(info, Bytes(cells), isZeroed: true));

    public long Number(int cell) => BinaryPrimitives.ReadInt64LittleEndian(Touch(cell, writes: false).Bytes.AsSpan(Bytes(cell)));

    /// <summary>Storing what is already there counts as a read, so that such calls commute.</summary>
    public void SetNumber(int cell, long number)
    {
        if (Number(cell) != number)
        {
            BinaryPrimitives.WriteInt64LittleEndian(store.Own(Touch(cell, writes: true)).Bytes.AsSpan(Bytes(cell)), number);
        }
    }

    /// <summary>The pointer may dangle.</summary>
    public Value Pointer(int cell) => Representation.Decode(store, Touch(cell, writes: false), Bytes(cell), store.Target.VoidPointer);

    public void SetPointer(int cell, Value pointer) =>
        Representation.Encode(store, store.Own(Touch(cell, writes: true)), Bytes(cell), store.Target.VoidPointer, pointer);

    private Block Touch(int cell, bool writes)
    {
        Block block = store.InSlot(start.Tag);
        store.Recorder?.Touch(block, Bytes(cell), Width, writes);
        return block;
    }
}
