using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Cholera.Machine;

namespace Cholera.Tasks.X64;

/// <summary>
/// A task graph as x86-64 code, which stands in for the <see cref="Interpreter"/> when nothing is being recorded. It owns the
/// pages that hold the code, which are never writable and executable at once.
/// </summary>
internal sealed unsafe class MachineCode : SafeHandle
{
    private const int Read = 1, Write = 2, Execute = 4, PrivateAndAnonymous = 0x22;

    /// <summary>Beyond this many tasks, the code would be a large share of a run's memory.</summary>
    private const int MostTasks = 1 << 20;

    private readonly nint length;
    private readonly nint[] entries;

    private MachineCode(Generator generated)
        : base(-1, ownsHandle: true)
    {
        length = generated.Code.Position;
        handle = ((delegate* unmanaged<nint, nint, int, int, int, nint, nint>)Export("mmap"))(
            0, length, Read | Write, PrivateAndAnonymous, -1, 0);
        entries = [.. generated.Entries.Select(position => handle + position)];
    }

    public static bool IsSupported => OperatingSystem.IsLinux() && RuntimeInformation.ProcessArchitecture == Architecture.X64;

    public override bool IsInvalid => handle == -1;

    /// <summary>Null on another platform, or where the system forbids new code.</summary>
    public static MachineCode? For(Instruction[] tasks)
    {
        if (!IsSupported || tasks.Length > MostTasks)
        {
            return null;
        }

        var generated = new Generator(tasks);
        var made = new MachineCode(generated);
        if (!made.IsInvalid)
        {
            generated.Code.Bytes.CopyTo(new Span<byte>((void*)made.handle, (int)made.length));
            if (((delegate* unmanaged<nint, nint, int, int>)Export("mprotect"))(made.handle, made.length, Read | Execute) == 0)
            {
                return made;
            }
        }

        made.Dispose();
        return null;
    }

    /// <summary>As <see cref="Interpreter.Run"/>.</summary>
    [SkipLocalsInit]
    public Op Run(Processor processor)
    {
        long* words = stackalloc long[(int)Word.Count];
        Block[] table = processor.Store.Unrestricted;
        int result;
        fixed (byte* blocks = &Unsafe.As<Block, byte>(ref MemoryMarshal.GetArrayDataReference(table)))
        fixed (int* callers = &MemoryMarshal.GetArrayDataReference(processor.Callers))
        fixed (nint* addresses = &MemoryMarshal.GetArrayDataReference(entries))
        {
            words[(int)Word.Frame] = (long)processor.FirstRegister + ((long)processor.Base * Unsafe.SizeOf<Value>());
            words[(int)Word.Fuel] = processor.Fuel;
            words[(int)Word.Depth] = processor.Depth;
            words[(int)Word.Table] = (long)blocks;
            words[(int)Word.TableMask] = table.Length - 1;
            words[(int)Word.Epoch] = processor.Store.Epoch;
            words[(int)Word.TimeAtNoFuel] = processor.TimeAtNoFuel;
            words[(int)Word.DepthFence] = processor.DepthFence;
            words[(int)Word.EndOfRegisters] = (long)processor.EndOfRegisters;
            words[(int)Word.Callers] = (long)callers;
            words[(int)Word.Entries] = (long)addresses;

            // The code follows references to blocks and pages, and stores none. With no transition the collector cannot move
            // them: it waits for the thread, which its fuel brings back within a millisecond or so.
            result = ((delegate* unmanaged[SuppressGCTransition]<long*, nint, int>)handle)(words, addresses[2 * processor.Pc]);
        }

        GC.KeepAlive(this);
        processor.Base = (int)((ulong)(words[(int)Word.Frame] - (long)processor.FirstRegister) / (uint)Unsafe.SizeOf<Value>());
        (processor.Fuel, processor.Depth) = (words[(int)Word.Fuel], (int)words[(int)Word.Depth]);
        processor.Pc = result < 0 ? ~result : result;
        return result < 0 ? Op.Pause : processor.FirstTask[result].Op;
    }

    protected override bool ReleaseHandle() => ((delegate* unmanaged<nint, nint, int>)Export("munmap"))(handle, length) == 0;

    private static nint Export(string name) => NativeLibrary.GetExport(NativeLibrary.GetMainProgramHandle(), name);
}
