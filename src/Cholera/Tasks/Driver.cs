using System.Runtime.CompilerServices;
using Cholera.Diagnostics;
using Cholera.Machine;
using Cholera.Runtime;
using Cholera.Tasks.X64;
using Cholera.Typing;

namespace Cholera.Tasks;

/// <summary>Why tasks stopped running.</summary>
internal enum Halt
{
    None,

    /// <summary>The fuel ran out at a call or a backward branch, which is done but for the jump.</summary>
    Pause,

    /// <summary>The first frame has returned.</summary>
    Return,

    /// <summary>The next step is Reduction's.</summary>
    HandOver,

    /// <summary>The statement has a fault or a conflict, or is beyond the fast paths. The processor's state is spoilt.</summary>
    Trouble,

    /// <summary>A library function did not return.</summary>
    Departure,

    Breakpoint,
}

/// <summary>Runs the interpreter's loop, and does the tasks that it leaves undone.</summary>
internal sealed class Driver(Executable program, Processor processor, Watcher watcher, Action afterLibraryCall)
{
    private readonly NativeCall native = new(processor.Store, program.World);

    public Departure? Departure => native.Departure;

    /// <summary>How many more frames the limit allows than the first.</summary>
    public int DepthLeft { get; set; }

    /// <summary>Stands in for the interpreter once it is set.</summary>
    public MachineCode? MachineCode { get; set; }

    /// <summary>Throws only for a limit or an unsupported feature.</summary>
    public Halt Run(Op op, bool hasBreakpoints = false)
    {
        Store store = processor.Store;
        try
        {
            while (true)
            {
                if (op < Op.Chore)
                {
                    op = store.Recorder is not null ? Interpreter.Run<Recording>(processor, op)
                        : MachineCode is null || hasBreakpoints ? Interpreter.Run<NotRecording>(processor, op)
                        : MachineCode.Run(processor);
                }

                Addresses addresses = store.Addresses;
                (int pc, int depth) = (processor.Pc, processor.Depth);
                Halt halt = op is Op.Chore or Op.Move ? DoChore() : Perform(op, ref processor.Code[pc]);

                // Which object gets which address depends on order, and any access may be the first to observe one.
                if (!ReferenceEquals(addresses, store.Addresses) && !IsUncontested(pc, depth))
                {
                    Rewind(pc, depth);
                    return Halt.Trouble;
                }

                if (halt != Halt.None)
                {
                    return halt;
                }

                op = processor.Code[processor.Pc].Op;
            }
        }
        catch (ProblemException fault) when (fault.Problem.Kind == ProblemKind.Undefined)
        {
            return Halt.Trouble;
        }
    }

    /// <summary>Finishes the call or the branch that paused.</summary>
    public void Jump() =>
        processor.Pc = processor.Graph.Instructions[processor.Pc] is { Op: not Op.Invoke } task
            ? processor.Pc + (task.A / Instruction.Size)
            : Invoked!.Pc;

    /// <summary>The callee of the last <see cref="Op.Invoke"/>.</summary>
    private Routine? Invoked { get; set; }

    private Halt Perform(Op op, ref Instruction task)
    {
        switch (op)
        {
            case Op.Pause:
                return Halt.Pause;
            case Op.Breakpoint:
                return Halt.Breakpoint;
            case Op.HandOver:
                return Halt.HandOver;
            case Op.Return:
                return Halt.Return;
            case Op.FallOff:
                return FallOff();
            case Op.Call:
                Reserve(Processor.RegisterOf(task.B), Processor.RegisterOf(task.D));
                return Enter(ref task);
            case Op.Invoke:
                return Invoke((Expr.Call)processor.Site.Node!, ref task);
            case Op.LoadSignedBits or Op.LoadUnsignedBits or Op.StoreBits when FastBits.Access(processor, op, task):
                return Next(true);
            case Op.Uncontested:
                return Next(IsUncontested(processor.Pc, processor.Depth));
            case Op.OpenWatch:
                watcher.Open(processor.Depth);
                return Next(true);
            case Op.WatchCall:
                watcher.WatchCall();
                return Next(true);
            case Op.NoteCall:
                return Next(watcher.NoteCall(processor.Site.Node!, processor.Depth));
            case Op.NoteAccess or Op.NotePointer:
                Value pointer = processor.Frame[Processor.RegisterOf(task.B)].Plus(task.D);
                return Next(watcher.NoteAccess(processor.Site.Node!, processor.Depth, pointer, task.Constant, task.E != 0));
            default:
                return DoChore();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Halt DoChore() =>
        processor.Site.Chore is not { } chore ? Halt.Trouble
        : chore(processor.Store, processor.Frame) ? Spend(processor.Code[processor.Pc].Ticks)
        : Next(true);

    private Halt Next(bool isClear)
    {
        processor.Pc += isClear ? 1 : 0;
        return isClear ? Halt.None : Halt.Trouble;
    }

    private Halt Spend(int ticks)
    {
        if ((processor.Fuel -= ticks) < 0)
        {
            return Halt.Pause;
        }

        Jump();
        return Halt.None;
    }

    private void Reserve(int first, int count)
    {
        if (processor.Depth >= DepthLeft)
        {
            throw program.TooDeep().Raise();
        }

        processor.Reserve(processor.Base + first, count, DepthLeft);
    }

    private Halt Enter(ref Instruction task)
    {
        processor.Callers[processor.Depth++] = processor.Pc * Instruction.Size;
        processor.Base += Processor.RegisterOf(task.B);
        return Spend(1);
    }

    private Halt Invoke(Expr.Call call, ref Instruction task)
    {
        int first = Processor.RegisterOf(task.B);
        Span<Value> arguments = processor.Frame.Slice(first, call.Arguments.Length);
        Function function = Calls.Resolve(program, processor.Store, call, processor.Frame[first - 1], arguments);
        if (function.Native is { } library)
        {
            processor.Frame[first] = Calls.Native(native, call, library, arguments);
            afterLibraryCall();
            return native.Departure is null ? Next(true) : Halt.Departure;
        }

        Invoked = Invoked?.Function == function ? Invoked : processor.Graph.Routines[function];
        Reserve(first, Invoked.Registers);
        Calls.Bind(processor.Store, call, function, processor.Frame[first..]);
        return Enter(ref task);
    }

    /// <summary>A function may end without a value if its caller wants none.</summary>
    private Halt FallOff()
    {
        if (processor.Depth == 0 || Calls.IsUsed(processor.Graph.Sites[processor.CallAt(processor.Depth - 1)].Node!))
        {
            return Halt.HandOver;
        }

        processor.Frame[0] = Value.Indeterminate;
        processor.Pc = processor.CallAt(--processor.Depth);
        processor.Base -= Processor.RegisterOf(processor.Code[processor.Pc].B);
        return Next(true);
    }

    /// <summary>Whether nothing that acts is unordered with a task, in its own frame or in a caller.</summary>
    private bool IsUncontested(int pc, int depth)
    {
        Site site = processor.Graph.Sites[pc];
        if (site.Node is { } node && site.Region.Plan?.IsAlone(node) == false)
        {
            return false;
        }

        for (int caller = depth - 1; caller >= 0; caller--)
        {
            if (processor.Graph.Sites[processor.CallAt(caller)] is { Region.Mark: not null } call && !call.Region.Plan!.IsAlone(call.Node!))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Puts the blame back on the task that has just been done.</summary>
    private void Rewind(int pc, int depth)
    {
        if (processor.Depth > depth)
        {
            processor.Base -= Processor.RegisterOf(processor.Code[pc].B);
            processor.Fuel++;
        }

        (processor.Pc, processor.Depth) = (pc, depth);
    }
}
