using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Cholera.Machine;

namespace Cholera.Tasks;

/// <summary>Whether accesses join a footprint. As a type argument, it gives the loop that records none a copy of its own.</summary>
internal interface IRecording
{
    static abstract bool IsOn { get; }
}

internal struct Recording : IRecording
{
    public static bool IsOn => true;
}

internal struct NotRecording : IRecording
{
    public static bool IsOn => false;
}

/// <summary>
/// The common case of each access: live, in bounds, aligned, initialised and of the right type, which one comparison of shadows
/// shows. Each method only recognises that case, and returns false for Machine to judge all others. Array bounds are not checked
/// again, since these few lines are most of a program's time.
/// </summary>
internal static class FastMemory<TRecording>
    where TRecording : struct, IRecording
{
    private const long EachByte = 0x0101010101010101;

    /// <summary>The block in a pointer's slot. It is the pointer's own, and alive, if its name is the tag.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Block Find(Block[] table, long tag) => Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(table), (uint)tag & (uint)(table.Length - 1));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Lives(Processor processor, Block block, long tag)
    {
        if (block.Name != tag)
        {
            return false;
        }

        if (TRecording.IsOn && AllocationName.IsHeap(tag))
        {
            processor.Store.Recorder!.TouchLifetime(block, writes: false);
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsUsable(Processor processor, Block[] table, long tag) => tag == 0 || Lives(processor, Find(table, tag), tag);

    /// <summary><typeparamref name="T"/> has the size and the sign of the value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Load<T>(Processor processor, Block[] table, ref Instruction task, ref Value pointer, ref Value result)
        where T : unmanaged, IBinaryInteger<T>
    {
        if (Reach<T>(processor, table, ref pointer, task.D, writes: false, out _, out int at) is not { } page)
        {
            return false;
        }

        ref byte data = ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(page.Bytes), (uint)at);
        T shadow = Unsafe.As<byte, T>(ref Unsafe.Add(ref data, (uint)page.Length)) & Each<T>(unchecked((byte)~Shadow.Const));
        if (shadow != T.CreateTruncating(task.Constant) && shadow != T.Zero
            && !(Unsafe.SizeOf<T>() == 1 && (byte)task.Constant == Shadow.Character && (shadow & Each<T>(Shadow.State | Shadow.Volatile)) == T.Zero))
        {
            return false;
        }

        result.Bits = long.CreateTruncating(Unsafe.As<byte, T>(ref data));
        result.Tag = 0;
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool LoadPointer(Processor processor, Block[] table, ref Instruction task, ref Value pointer, ref Value result)
    {
        if (Reach<long>(processor, table, ref pointer, task.D, writes: false, out _, out int at) is not { } page)
        {
            return false;
        }

        ref byte data = ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(page.Bytes), (uint)at);
        long shadow = Unsafe.As<byte, long>(ref Unsafe.Add(ref data, (uint)page.Length)) & ~(Shadow.Const * EachByte);
        long bits = Unsafe.As<byte, long>(ref data);
        long tag = 0;
        if (shadow == (task.Constant | (Shadow.Symbolic * EachByte)) || shadow == Shadow.Symbolic * EachByte)
        {
            tag = Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(page.Provenance!), (uint)at >> 3);
            if (!Lives(processor, Find(table, tag), tag))
            {
                return false;
            }
        }
        else if (bits != 0 || (shadow != task.Constant && shadow != 0))
        {
            return false;
        }

        result.Bits = bits;
        result.Tag = tag;
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Store<T>(Processor processor, Block[] table, ref Instruction task, ref Value pointer, ref Value value)
        where T : unmanaged, IBinaryInteger<T>
    {
        if (value.Tag != 0 || Reach<T>(processor, table, ref pointer, task.D, writes: true, out Block block, out int at) is not { } page
            || page.Owner != processor.Store.Epoch)
        {
            return false;
        }

        ref byte data = ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(page.Bytes), (uint)at);
        ref T shadow = ref Unsafe.As<byte, T>(ref Unsafe.Add(ref data, (uint)page.Length));
        T type = shadow & Each<T>(unchecked((byte)~Shadow.Uninitialised));
        if (type != T.CreateTruncating(task.Constant))
        {
            if (type != T.Zero)
            {
                return false;
            }

            type = block.Info.Type is null && (byte)task.Constant != Shadow.Character ? T.CreateTruncating(task.Constant) : type;
        }

        shadow = type;
        Unsafe.As<byte, T>(ref data) = T.CreateTruncating(value.Bits);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool StorePointer(Processor processor, Block[] table, ref Instruction task, ref Value pointer, ref Value value)
    {
        if (!IsUsable(processor, table, value.Tag) || Reach<long>(processor, table, ref pointer, task.D, writes: true, out Block block, out int at) is not { } page
            || page.Owner != processor.Store.Epoch || page.Provenance is not { } provenance)
        {
            return false;
        }

        ref byte data = ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(page.Bytes), (uint)at);
        ref long shadow = ref Unsafe.As<byte, long>(ref Unsafe.Add(ref data, (uint)page.Length));
        long type = shadow & ~unchecked(Shadow.State * EachByte);
        if (type != task.Constant)
        {
            if (type != 0)
            {
                return false;
            }

            type = block.Info.Type is null ? task.Constant : type;
        }

        shadow = value.Tag == 0 ? type : type | (Shadow.Symbolic * EachByte);
        Unsafe.As<byte, long>(ref data) = value.Bits;
        Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(provenance), (uint)at >> 3) = value.Tag;
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Each<T>(byte shadow)
        where T : unmanaged, IBinaryInteger<T> => T.CreateTruncating(unchecked(shadow * EachByte));

    /// <summary>An aligned value lies in one page.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Page? Reach<T>(Processor processor, Block[] table, ref Value pointer, int displacement, bool writes, out Block block, out int at)
        where T : unmanaged
    {
        long offset = pointer.Bits + displacement;
        block = Find(table, pointer.Tag);
        at = (int)offset & (Page.MaximumLength - 1);
        if (!Lives(processor, block, pointer.Tag) || (offset & (Unsafe.SizeOf<T>() - 1)) != 0 || (ulong)(offset + Unsafe.SizeOf<T>() - 1) >= (uint)block.Size)
        {
            return null;
        }

        if (TRecording.IsOn)
        {
            processor.Store.Recorder!.Touch(block, offset, Unsafe.SizeOf<T>(), writes);
        }

        return block.Pages is { } pages ? Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(pages), (nint)(offset >> Page.Shift)) : block;
    }
}
