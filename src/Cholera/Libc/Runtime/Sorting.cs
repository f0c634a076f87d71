using Cholera.Machine;

namespace Cholera.Libc;

/// <summary>The parts of <c>qsort</c> and <c>bsearch</c> (7.22.5) that call nothing of the program's.</summary>
internal static class Sorting
{
    public static NativeFunction? Find(string name) => name switch
    {
        "__check_sort" => new(name, Termination.RuntimeHeader, NativeEffects.Reads, call => Check(call, "qsort")),
        "__check_search" => new(name, Termination.RuntimeHeader, NativeEffects.Reads, call => Check(call, "bsearch")),
        "__digest" => new(name, Termination.RuntimeHeader, NativeEffects.Reads, Digest),
        "__check_unchanged" => new(name, Termination.RuntimeHeader, NativeEffects.Reads, CheckUnchanged),
        "__permute" => new(name, Termination.RuntimeHeader, NativeEffects.Reads | NativeEffects.Writes, Permute),
        _ => null,
    };

    /// <summary>The arguments are the array, its length, the size of an element and the comparison.</summary>
    private static Value Check(NativeCall call, string function)
    {
        if (call[3].IsNull || (call[0].IsNull && call.Size(1) != 0))
        {
            throw LibraryFaults.NullArgument.Raise(
                $"the {(call[3].IsNull ? "comparison" : "array")} given to `{function}` is a null pointer");
        }

        if (call[0].IsNull)
        {
            call.Fault(
                LibraryFaults.NullEmptyArray, $"the array given to `{function}` is a null pointer, though with a length of 0", "7.22.5p1");
            return Value.Zero;
        }

        long room = call.Store.Remaining(call[0]);
        Block block = call.Store.Resolve(call[0]);
        return (Int128)call.Size(1) * call.Size(2) <= room
            ? Value.Zero
            : throw Pointers.About(
                block, Faults.OutOfBounds,
                $"`{function}` is given {(ulong)call[1].Bits} elements of {Pointers.Bytes(call[2].Bits)},"
                    + $" but {block.Info} has only {Pointers.Bytes(room)} there");
    }

    /// <summary>A hash of an array's data. A pointer counts by its offset, which no renaming of allocations changes.</summary>
    private static Value Digest(NativeCall call)
    {
        ulong digest = 0;
        Block block = call.Store.Reach(call[0], call.Size(1), writes: false);
        foreach ((Page page, int at, int length, _) in new Stretches(block, call[0].Bits, call.Size(1)))
        {
            digest = Hashing.Mix(digest, Hashing.Of(page.Data.Slice(at, length)));
        }

        return new Value((long)digest);
    }

    private static Value CheckUnchanged(NativeCall call) => Digest(call).Bits == call[2].Bits
        ? Value.Zero
        : throw Pointers.About(
            call.Store.Resolve(call[0]), LibraryFaults.AlteredWhileSorting, "the array changes while `qsort` compares its elements");

    /// <summary>Rearranges an array; the last argument holds, for each place, the offset of the element that goes there.</summary>
    private static Value Permute(NativeCall call)
    {
        (Store store, Value array, int size) = (call.Store, call[0], (int)call.Size(2));
        int bytes = (int)call.Size(1) * size;
        Block block = store.Writable(array, bytes);
        byte carried = block.Info.Type is null ? (byte)(Shadow.State | Shadow.Class) : Shadow.State;
        (Page before, Page after) = (store.Gather(block, array.Bits, bytes, carried), new Page(bytes));
        for (int index = 0; index < call.Size(1); index++)
        {
            long offset = store.Load(call[3].Plus(index * call.Target.SizeT.Size), call.Target.SizeT).Bits;
            Representation.Transfer(store, before, (int)offset, after, index * size, size, carried);
        }

        store.Scatter(after, block, array.Bits, carried);
        return Value.Zero;
    }
}
