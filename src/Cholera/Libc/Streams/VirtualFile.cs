using Cholera.Machine;

namespace Cholera.Libc;

/// <summary>The contents of a file, in the store. It lives while a name or a stream refers to it.</summary>
internal readonly struct VirtualFile(Cells cells)
{
    private const int ContentsCell = 0;
    private const int LengthCell = 1;
    private const int LinksCell = 2;
    private const long LeastCapacity = 256;

    private static readonly ObjectInfo Node = new(ObjectKind.Library, "a file", null, default);
    private static readonly ObjectInfo Data = new(ObjectKind.Library, "a file's contents", null, default);

    public Value Pointer => cells.Start;

    public long Length => cells.Number(LengthCell);

    /// <summary>The file has no links yet.</summary>
    public static VirtualFile Create(Store store) => new(Cells.Allocate(store, Node, LinksCell + 1));

    public void Link() => cells.SetNumber(LinksCell, cells.Number(LinksCell) + 1);

    public void Unlink()
    {
        cells.SetNumber(LinksCell, cells.Number(LinksCell) - 1);
        if (cells.Number(LinksCell) == 0)
        {
            Truncate();
            cells.Store.Release(Pointer.Tag);
        }
    }

    public void Truncate()
    {
        Replace(Value.Zero);
        cells.SetNumber(LengthCell, 0);
    }

    /// <summary>A pointer to a byte that is before <see cref="Length"/>.</summary>
    public Value At(long position) => cells.Pointer(ContentsCell).Plus(position);

    /// <summary>Makes the file long enough for some bytes, with zeros in any gap, and points to their place.</summary>
    public Value Extend(long position, long count)
    {
        (Store store, Value contents, long end) = (cells.Store, At(0), long.CreateSaturating((Int128)position + count));
        if (contents.IsNull || store.Remaining(contents) < end)
        {
            Value larger = store.Allocate(Data, Math.Max(end, Math.Clamp(2 * Length, LeastCapacity, Store.LargestObject)), isZeroed: true);
            if (!contents.IsNull)
            {
                store.Copy(larger, contents, Length);
            }

            Replace(larger);
        }

        cells.SetNumber(LengthCell, Math.Max(Length, end));
        return At(position);
    }

    private void Replace(Value contents)
    {
        if (At(0) is { IsNull: false } old)
        {
            cells.Store.Release(old.Tag);
        }

        cells.SetPointer(ContentsCell, contents);
    }
}
