using Cholera.Machine;
using Cholera.Runtime;
using Cholera.Typing;

namespace Cholera.Tasks;

/// <summary>The mutable state of a run of tasks: explicit frames, so that deep recursion never overflows the host's stack.</summary>
internal sealed class Processor(TaskGraph graph, Store store)
{
    // The interpreter's loop reads and writes these directly.
    public readonly Store Store = store;

    /// <summary>A copy of its own, since a replay plants breakpoints in it.</summary>
    public readonly Instruction[] Code = [.. graph.Instructions];

    public Value[] Registers = new Value[256];

    /// <summary>For each caller, the offset in bytes of its call task, which also says how far its registers are from the callee's.</summary>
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

    public TaskGraph Graph { get; } = graph;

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
        if (start + count > Registers.Length)
        {
            Array.Resize(ref Registers, (int)Math.Min(2L * (start + count), Store.Fitting((long)(start + count) * Instruction.RegisterSize) + 1L));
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
            if (variable.Scope == statement || !variable.Scope!.Contains(statement) || (!variable.IsInMemory && declarations[slot]?.Id >= statement.Id))
            {
                slots[slot] = Value.Unset;
            }
        }

        return System.Runtime.InteropServices.ImmutableCollectionsMarshal.AsImmutableArray(slots);
    }
}
