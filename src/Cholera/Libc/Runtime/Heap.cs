using Cholera.Diagnostics;
using Cholera.Machine;

namespace Cholera.Libc;

/// <summary>Memory management (7.22.3). A request fails only if no machine of the target could meet it.</summary>
internal static class Heap
{
    /// <summary>What 64-bit processors give a process.</summary>
    private const long AddressSpace = 1L << 47;

    private const int StrictestAlignment = 1 << 28;

    public static NativeFunction? Find(string name) => name switch
    {
        "malloc" => Define(name, NativeEffects.Allocates, call => Allocate(call, call.Site, call.Size(0))),
        "calloc" =>
            Define(name, NativeEffects.Allocates, call => Allocate(call, call.Site, (Int128)call.Size(0) * call.Size(1), isZeroed: true)),
        "aligned_alloc" => Define(name, NativeEffects.Allocates, AllocateAligned),
        "realloc" => Define(name, NativeEffects.Allocates | NativeEffects.Reads | NativeEffects.Frees, Reallocate),
        "free" => Define(name, NativeEffects.Frees, Free),
        _ => null,
    };

    private static NativeFunction Define(string name, NativeEffects effects, Func<NativeCall, Value> body) =>
        new(name, "stdlib.h", effects, body);

    private static Value Allocate(NativeCall call, ObjectInfo info, Int128 size, bool isZeroed = false) =>
        size >= (call.Target.PointerBytes == 8 ? AddressSpace : 1L << 31) ? Value.Zero : call.Store.Allocate(info, (long)size, isZeroed);

    private static Value AllocateAligned(NativeCall call) =>
        long.IsPow2(call.Size(0)) && call.Size(0) <= StrictestAlignment
            ? Allocate(call, new ObjectInfo(ObjectKind.Allocated, null, null, call.Site.Span, (int)call.Size(0)), call.Size(1))
            : Value.Zero;

    /// <summary>The object always moves, so any later use of the old pointer is found.</summary>
    private static Value Reallocate(NativeCall call)
    {
        if (call[0].IsNull)
        {
            return Allocate(call, call.Site, call.Size(1));
        }

        if (call.Size(1) == 0)
        {
            return Free(call);
        }

        long kept = Math.Min(Allocated(call).Size, call.Size(1));
        Value moved = Allocate(call, call.Site, call.Size(1));
        if (!moved.IsNull)
        {
            call.Store.Copy(moved, call[0], kept);
            Free(call);
        }

        return moved;
    }

    private static Value Free(NativeCall call)
    {
        if (!call[0].IsNull)
        {
            call.Store.Release(Allocated(call).Name, call.Site);
        }

        return Value.Zero;
    }

    private static Block Allocated(NativeCall call)
    {
        Block block = call[0].HasProvenance
            ? call.Store.Resolve(call[0])
            : throw Faults.InvalidFree.Raise($"{call.Name} is given a pointer to no object");
        return block.Info.Kind == ObjectKind.Allocated && call[0].Bits == 0 ? block : throw NotAllocated(call, block);
    }

    private static ProblemException NotAllocated(NativeCall call, Block block) =>
        Pointers.About(block, Faults.InvalidFree, block.Info.Kind == ObjectKind.Allocated
            ? $"{call.Name} is given a pointer to byte {call[0].Bits} of allocated memory, not to its start"
            : $"{call.Name} is given a pointer to {block.Info}, which `malloc` did not allocate");
}
