using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Cholera.Machine;
using Cholera.Runtime;
using Cholera.Typing;

namespace Cholera.Tasks;

/// <summary>The mutable state of a run of tasks: explicit frames, so that deep recursion never overflows the host's stack.</summary>
internal sealed unsafe class Processor
{
    // The interpreter's loop reads and writes these directly. The arrays that it has pointers into are pinned.
    public readonly Store Store;
    public readonly Instruction* FirstTask;
    public byte* FirstRegister;
    public byte* EndOfRegisters;

    /// <summary>A copy of its own, since a replay plants breakpoints in it.</summary>
    public readonly Instruction[] Code;

    public Value[] Registers = [];

    /// <summary>
    /// For each caller, the offset in bytes of its call task, which also says how far its registers are from the callee's.
    /// </summary>
    public int[] Callers = new int[64];

    public int Depth;

    /// <summary>The depth at which a call leaves the loop, for a larger stack or for the limit.</summary>
    public int DepthFence;

    public int Pc;

    /// <summary>The current frame's first register.</summary>
    public int Base;

    /// <summary>The loop pauses when this falls below zero.</summary>
    public long Fuel;

    public long TimeAtNoFuel;

    public Processor(TaskGraph graph, Store store)
    {
        (Graph, Store, Code) = (graph, store, GC.AllocateArray<Instruction>(graph.Instructions.Length, pinned: true));
        graph.Instructions.CopyTo(Code, 0);
        FirstTask = (Instruction*)Unsafe.AsPointer(ref Code[0]);
    }

    public TaskGraph Graph { get; }

    /// <summary>The calls and backward branches so far. With a depth and a task, it names one moment of a run.</summary>
    public long Time => TimeAtNoFuel - Fuel;

    public Span<Value> Frame => Registers.AsSpan(Base);

    public ref readonly Site Site => ref Graph.Sites[Pc];

    public static int RegisterOf(int bytes) => bytes / Instruction.RegisterSize;

    public void Refuel(long fuel) => (TimeAtNoFuel, Fuel) = (Time + fuel, fuel);

    public int CallAt(int depth) => Callers[depth] / Instruction.Size;

    /// <summary>Makes room for a frame that starts at a register, and for one more caller.</summary>
    public void Reserve(int start, int count, int depthLeft)
    {
        if (start + count >= Registers.Length)
        {
            // Every task's operands are fetched before it is known to have any, and a call's may be one past its caller's registers.
            Value[] larger =
                GC.AllocateArray<Value>((Store.Fitting((long)(start + count) * Instruction.RegisterSize) / 16) + 256, pinned: true);
            Registers.CopyTo(larger, 0);
            Registers = larger;
            FirstRegister = (byte*)Unsafe.AsPointer(ref larger[0].Bits);
            EndOfRegisters = (byte*)Unsafe.AsPointer(ref larger[^1].Bits);
        }

        if (Depth >= Callers.Length)
        {
            Array.Resize(ref Callers, 2 * Depth);
        }

        DepthFence = Math.Min(Callers.Length, depthLeft);
    }

    /// <summary>A frame's slots as Reduction would have them at a statement: what is out of scope, or not yet declared, is unset.</summary>
    public ImmutableArray<Value> SlotsAt(Stmt statement, int start)
    {
        Function function = statement.Function;
        Value[] slots = Registers.AsSpan(start, Calls.SlotCount(function)).ToArray();
        Stmt?[] declarations = Graph.Routines[function].Declarations;
        for (int slot = function.Parameters.Length + (function.FurtherArguments is null ? 0 : 1); slot < declarations.Length; slot++)
        {
            Variable variable = function.Variables[slot];
            if (variable.Scope == statement || !variable.Scope!.Contains(statement)
                || (!variable.IsInMemory && declarations[slot]?.Id >= statement.Id))
            {
                slots[slot] = Value.Unset;
            }
        }

        return ImmutableCollectionsMarshal.AsImmutableArray(slots);
    }
}

/// <summary>The two words of a <see cref="Value"/> that follow each other in it, as the interpreter's loop sees them.</summary>
[StructLayout(LayoutKind.Explicit)]
internal struct Register
{
    [FieldOffset(0)]
    public long Bits;

    [FieldOffset(0)]
    public double Double;

    [FieldOffset(0)]
    public float Single;

    [FieldOffset(8)]
    public long Tag;
}
