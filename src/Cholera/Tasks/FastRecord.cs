using Cholera.Machine;
using Cholera.Runtime;
using Cholera.Typing;

namespace Cholera.Tasks;

/// <summary>
/// The common case of an access to a whole structure: it lies in one page, whose bytes have its members' types already. Each method
/// only recognises that case, and returns false for Machine to judge all others.
/// </summary>
internal sealed class FastRecord
{
    private readonly int size;
    private readonly int misalignment;
    private readonly byte[] declared;

    /// <summary>In allocated memory, a character member has no effective type.</summary>
    private readonly byte[] allocated;

    private FastRecord(CType type)
    {
        (size, misalignment) = ((int)type.Size, type.Alignment - 1);
        declared = [.. Shadow.Pattern(type).Select(shadow => (byte)(shadow & Shadow.Class))];
        allocated = [.. declared.Select(shadow => shadow == Shadow.Character ? Shadow.Any : shadow)];
    }

    public static FastRecord? For(Expr place, Dialect dialect) =>
        place.Type is RecordType { Size: > 0 and <= Page.MaximumLength } && Places.AccessOf(place) == Access.Plain
            && !dialect.ForbidsIndeterminateCopies
            ? new FastRecord(place.Type)
            : null;

    public bool Load(Store store, Value pointer, ref Value result)
    {
        if (Reach(store, pointer, writes: false, out int at) is not { } page)
        {
            return false;
        }

        result = Value.Of(new Aggregate(Representation.Slice(store, page, at, size)) { Source = pointer });
        return true;
    }

    public bool Store(Store store, Value pointer, Aggregate value)
    {
        if (ByteRanges.Overlap(value.Source, size, pointer, size) || Reach(store, pointer, writes: true, out int at) is not { } page)
        {
            return false;
        }

        Representation.Transfer(store, value.Contents, 0, page, at, size);
        return true;
    }

    public bool Copy(Store store, Value target, Value source)
    {
        if (ByteRanges.Overlap(source, size, target, size) || Reach(store, source, writes: false, out int start) is not { } from
            || Reach(store, target, writes: true, out int at) is not { } to)
        {
            return false;
        }

        // A pointer that is split, or off its word, becomes an address on its way through a value.
        if (from.Provenance is not null && (start | at | size) % store.Target.PointerBytes != 0)
        {
            (from, start) = (Representation.Slice(store, from, start, size), 0);
        }

        Representation.Transfer(store, from, start, to, at, size);
        return true;
    }

    private Page? Reach(Store store, Value pointer, bool writes, out int at)
    {
        Block block = store.Reach(pointer, size, writes);
        Page page = block.PageOf(pointer.Bits, out at);
        return (pointer.Bits & misalignment) == 0 && at + size <= page.Length && (!writes || page.Owner == store.Epoch)
            && Shadow.Agree(
                page.Shadows.Slice(at, size), block.Info.Type is null ? allocated : declared,
                writes ? Shadow.Class | Shadow.Const : Shadow.Class)
            ? page
            : null;
    }
}
