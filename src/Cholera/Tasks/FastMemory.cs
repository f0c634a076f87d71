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
internal static unsafe class FastMemory<TRecording>
    where TRecording : struct, IRecording
{
    private const long EachByte = 0x0101010101010101;

    /// <summary>The block in a pointer's slot. It is the pointer's own, and alive, if its name is the tag.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Block Find(Block[] table, long tag) =>
        Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(table), (uint)tag & (uint)(table.Length - 1));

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
    public static bool Load<T>(Processor processor, Block[] table, Instruction* task, byte* frame, long offset, long tag)
        where T : unmanaged
    {
        if (Reach(processor, Find(table, tag), offset += task->D, tag, sizeof(T), writes: false) is not { } page)
        {
            return false;
        }

        ref byte data = ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(page.Bytes), (nint)(offset & (Page.MaximumLength - 1)));
        long shadow = Read<T>(ref Unsafe.Add(ref data, (uint)page.Length)) & ~(Shadow.Const * EachByte);
        if (shadow != task->Constant && shadow != 0
            && !(sizeof(T) == 1 && task->Constant == Shadow.Character && shadow <= Shadow.Class && shadow >= 0))
        {
            return false;
        }

        ((Register*)(frame + task->A))->Bits = Read<T>(ref data);
        ((Register*)(frame + task->A))->Tag = 0;
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool LoadPointer(Processor processor, Block[] table, Instruction* task, byte* frame, long offset, long tag)
    {
        if (Reach(processor, Find(table, tag), offset += task->D, tag, sizeof(long), writes: false) is not { } page)
        {
            return false;
        }

        offset &= Page.MaximumLength - 1;
        ref byte data = ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(page.Bytes), (nint)offset);
        long shadow = Unsafe.As<byte, long>(ref Unsafe.Add(ref data, (uint)page.Length)) & ~(Shadow.Const * EachByte);
        tag = 0;
        if (shadow == (task->Constant | (Shadow.Symbolic * EachByte)) || shadow == Shadow.Symbolic * EachByte)
        {
            tag = Unsafe.AddByteOffset(ref MemoryMarshal.GetArrayDataReference(page.Provenance!), (nint)offset);
            if (!Lives(processor, Find(table, tag), tag))
            {
                return false;
            }
        }
        else if (Unsafe.As<byte, long>(ref data) != 0 || (shadow != task->Constant && shadow != 0))
        {
            return false;
        }

        ((Register*)(frame + task->A))->Bits = Unsafe.As<byte, long>(ref data);
        ((Register*)(frame + task->A))->Tag = tag;
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Store<T>(Processor processor, Block[] table, Instruction* task, byte* frame, long offset, long tag)
        where T : unmanaged
    {
        Block block = Find(table, tag);
        if (((Register*)(frame + task->A))->Tag != 0
            || Reach(processor, block, offset += task->D, tag, sizeof(T), writes: true) is not { } page
            || page.Owner != processor.Store.Epoch)
        {
            return false;
        }

        ref byte data = ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(page.Bytes), (nint)(offset & (Page.MaximumLength - 1)));
        ref byte shadow = ref Unsafe.Add(ref data, (uint)page.Length);
        long type = Read<T>(ref shadow);
        if (type != task->Constant)
        {
            type &= ~unchecked(Shadow.Uninitialised * EachByte);
            if (type != task->Constant && type != 0)
            {
                return false;
            }

            bool staysUntyped = type == 0 && (block.Info.Type is not null || task->Constant == Shadow.Character);
            Unsafe.As<byte, T>(ref shadow) = staysUntyped ? default : *(T*)&task->Constant;
        }

        Unsafe.As<byte, T>(ref data) = *(T*)(frame + task->A);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool StorePointer(Processor processor, Block[] table, Instruction* task, byte* frame, long offset, long tag)
    {
        var value = (Register*)(frame + task->A);
        Block block = Find(table, tag);
        if (!IsUsable(processor, table, value->Tag)
            || Reach(processor, block, offset += task->D, tag, sizeof(long), writes: true) is not { } page
            || page.Owner != processor.Store.Epoch || page.Provenance is not { } provenance)
        {
            return false;
        }

        offset &= Page.MaximumLength - 1;
        ref byte data = ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(page.Bytes), (nint)offset);
        ref long shadow = ref Unsafe.As<byte, long>(ref Unsafe.Add(ref data, (uint)page.Length));
        long type = shadow & ~unchecked(Shadow.State * EachByte);
        if (type != task->Constant)
        {
            if (type != 0)
            {
                return false;
            }

            type = block.Info.Type is null ? task->Constant : type;
        }

        shadow = value->Tag == 0 ? type : type | (Shadow.Symbolic * EachByte);
        Unsafe.As<byte, long>(ref data) = value->Bits;
        Unsafe.AddByteOffset(ref MemoryMarshal.GetArrayDataReference(provenance), (nint)offset) = value->Tag;
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Read<T>(ref byte at)
        where T : unmanaged =>
        sizeof(T) == 8 ? Unsafe.As<byte, long>(ref at)
        : typeof(T) == typeof(int) ? Unsafe.As<byte, int>(ref at)
        : typeof(T) == typeof(uint) ? Unsafe.As<byte, uint>(ref at)
        : typeof(T) == typeof(short) ? Unsafe.As<byte, short>(ref at)
        : typeof(T) == typeof(ushort) ? Unsafe.As<byte, ushort>(ref at)
        : typeof(T) == typeof(sbyte) ? (sbyte)at : at;

    /// <summary>An aligned value lies in one page.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Page? Reach(Processor processor, Block block, long offset, long tag, int size, bool writes)
    {
        if (!Lives(processor, block, tag) || (offset & (size - 1)) != 0 || (ulong)(offset + size - 1) >= (uint)block.Size)
        {
            return null;
        }

        if (TRecording.IsOn)
        {
            processor.Store.Recorder!.Touch(block, offset, size, writes);
        }

        return block.Pages is { } pages ? Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(pages), (nint)(offset >> Page.Shift)) : block;
    }
}
