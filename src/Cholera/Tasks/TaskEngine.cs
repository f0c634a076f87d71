using Cholera.Diagnostics;
using Cholera.Machine;
using Cholera.Reduction;
using Cholera.Runtime;
using Cholera.Typing;

namespace Cholera.Tasks;

internal enum Arrival
{
    /// <summary>Reduction takes the next step, or the state is final.</summary>
    HandedOver,

    /// <summary>Tasks can go on from here. They stopped to keep a later replay short, and to let other branches run.</summary>
    Checkpoint,

    /// <summary>The state is the statement that had trouble, without its callers: there are too many to explore their orders.</summary>
    Detached,
}

/// <summary>
/// Runs from one state of Reduction to a later one that every order of evaluation reaches. It judges nothing. On any trouble it
/// runs again from the start, stops at the outermost statement whose orders may differ, and hands that over.
/// </summary>
internal sealed class TaskEngine
{
    private const long Slice = 1 << 14;
    private const int MostContestedFrames = 10_000;

    private readonly Reducer reducer;
    private readonly Processor processor;
    private readonly Watcher watcher;
    private readonly Driver driver;
    private readonly Action poll;
    private State start;

    /// <param name="reducer">Lends its store.</param>
    /// <param name="graph">The compiled program.</param>
    /// <param name="poll">Called often. It throws to stop the run at a limit.</param>
    public TaskEngine(Reducer reducer, TaskGraph graph, Action poll)
    {
        (this.reducer, this.poll, processor) = (reducer, poll, new Processor(graph, reducer.Store));
        watcher = new Watcher(reducer.Store, reducer.Policy.HasGlobalSequencePoints);
        driver = new Driver(reducer.Program, processor, watcher, poll);
    }

    public static Problem TooManyContested =>
        Problem.Limit(
            $"this is under more than {MostContestedFrames} calls that each compete with another operand, "
            + "too many to explore their orders");

    /// <summary>The calls and loop iterations of all runs so far.</summary>
    public long Ticks { get; private set; }

    /// <summary>With those of the run that is under way.</summary>
    public long TicksWhileRunning => Ticks + processor.Time;

    public bool CanEnter(State state) => processor.Graph.EntryOf(state.Control) != 0;

    /// <summary><paramref name="effort"/> is the ticks that led to the state. Checkpoints grow rarer as it grows.</summary>
    public (State State, Arrival Arrival) Run(State state, long effort, Footprint? recorder)
    {
        start = state;
        try
        {
            Halt halt = RunToHalt(effort, recorder, out bool diverges);
            Ticks += processor.Time;
            watcher.Close();
            return Conclude(halt, diverges);
        }
        catch (ProblemException fault)
        {
            watcher.Close();
            return (Stick(fault.Problem), Arrival.HandedOver);
        }
        finally
        {
            start = default;
        }
    }

    private Op Enter(Footprint? recorder)
    {
        reducer.Store.Open(start.Memory).Recorder = recorder;
        (processor.Pc, processor.Base, processor.Depth) = (processor.Graph.EntryOf(start.Control), 0, 0);
        (processor.Fuel, processor.TimeAtNoFuel, driver.DepthLeft) = (Slice, Slice, reducer.Program.DepthLimit - start.Frame.Depth);
        processor.Reserve(0, processor.Graph.Routines[start.Frame.Function].Registers, driver.DepthLeft);
        start.Frame.Slots.CopyTo(processor.Registers);
        WarmUp();
        return processor.Code[processor.Pc].Op;
    }

    private void WarmUp()
    {
        if (driver.MachineCode is null && TicksWhileRunning >= processor.Graph.TicksBeforeMachineCode)
        {
            driver.MachineCode = processor.Graph.MachineCode;
        }
    }

    private Halt RunToHalt(long effort, Footprint? recorder, out bool diverges)
    {
        (DivergenceProbe? probe, long lastProbe, diverges) = (null, 0, false);
        Halt halt = driver.Run(Enter(recorder));
        for (; halt == Halt.Pause; halt = driver.Run(processor.Code[processor.Pc].Op))
        {
            poll();
            WarmUp();
            long elapsed = processor.Time - lastProbe;
            if (probe is null && IsProbeDue(elapsed, effort + lastProbe))
            {
                probe = new DivergenceProbe(processor, start.Memory, 256 + (elapsed / 512));
            }

            if (probe?.Repeats(processor.Site.Target) == true)
            {
                diverges = true;
                break;
            }

            if (probe?.IsSpent == true)
            {
                if (Contested(withTop: false).Count == 0)
                {
                    break;
                }

                (probe, lastProbe) = (null, processor.Time);
            }

            processor.Refuel(probe is null ? Slice : 0);
            driver.Jump();
        }

        return halt;
    }

    /// <summary>A frozen memory is kept while its pages are copied again, so a large one is frozen very rarely.</summary>
    private bool IsProbeDue(long elapsed, long effort)
    {
        long pages = reducer.Store.ChangedPages;
        return elapsed >= Math.Max(Math.Max(effort / 2, 200L * processor.Depth), pages * (pages <= 2048 ? 500 : 50_000));
    }

    private (State, Arrival) Conclude(Halt halt, bool diverges)
    {
        Site site = processor.Site;
        if (halt == Halt.Return)
        {
            Value result = processor.Code[processor.Pc].D == 0 ? Value.Missing : processor.Registers[0];
            return (Freeze(new Control.Returned(result)), Arrival.HandedOver);
        }

        List<(int Depth, Region Region, long Time)> contested = Contested(withTop: halt is Halt.Trouble or Halt.Departure);
        if (contested.Count > MostContestedFrames)
        {
            (int depth, Region region, long time) = halt == Halt.Trouble && site.Region.Mark is null
                ? (processor.Depth, site.Region, processor.Time)
                : contested[^1];
            return (Replay(depth, region, time, isDetached: true), Arrival.Detached);
        }

        if (contested is [var outermost, ..])
        {
            return (Replay(outermost.Depth, outermost.Region, outermost.Time, isDetached: false), Arrival.HandedOver);
        }

        if (halt == Halt.Pause && !diverges)
        {
            driver.Jump();
            return (Freeze(site.Target ?? new Control.Execute(processor.Site.Region.Function.Body!)), Arrival.Checkpoint);
        }

        Control? next = diverges ? new Control.Ended(Ending.Diverges)
            : halt == Halt.Departure ? Depart(site)
            : halt == Halt.HandOver ? site.Target
            : null;
        return (next switch
        {
            null => Replay(processor.Depth, site.Region, processor.Time, isDetached: false),
            Control.Ended ending => (start with { Memory = reducer.Store.Freeze() }).End(ending),
            _ => Freeze(next),
        }, Arrival.HandedOver);
    }

    private Control? Depart(Site site)
    {
        try
        {
            return reducer.Frames.Depart(driver.Departure!, site.Node!.Owner);
        }
        catch (ProblemException)
        {
            return null;
        }
    }

    /// <summary>The frames that are in a statement whose calls compete with something, outermost first.</summary>
    private List<(int Depth, Region Region, long Time)> Contested(bool withTop)
    {
        List<(int, Region, long)> found = [];
        for (int depth = 0, first = 0; depth < processor.Depth + (withTop ? 1 : 0); depth++)
        {
            int pc = depth < processor.Depth ? processor.CallAt(depth) : processor.Pc;
            if (processor.Graph.Sites[pc].Region is { Mark: { } mark } region)
            {
                found.Add((depth, region, processor.Registers[first + mark].Bits));
            }

            first += Processor.RegisterOf(processor.Code[pc].B);
        }

        return found;
    }

    /// <summary>
    /// Runs again, up to the start of a statement or, if that was before <paramref name="time"/>, to the return of its last call.
    /// </summary>
    private State Replay(int depth, Region region, long time, bool isDetached)
    {
        int[] stops = region.Mark is null ? [region.Pc, .. region.Calls.Select(call => call + 1)] : [region.Pc];
        try
        {
            for (Enter(null); processor.Time < time; driver.Jump())
            {
                processor.Refuel(Math.Min(Slice, time - processor.Time - 1));
                if (driver.Run(processor.Code[processor.Pc].Op) != Halt.Pause)
                {
                    throw Strayed();
                }
            }

            processor.Refuel(0);
            Array.ForEach(stops, stop => processor.Code[stop].Op = Op.Breakpoint);
            Op op = processor.Code[processor.Pc].Op;
            while (driver.Run(op, hasBreakpoints: true) == Halt.Breakpoint)
            {
                if (processor.Depth == depth)
                {
                    return Freeze(processor.Pc == region.Pc ? region.Start : AfterCall(processor.Pc - 1), isDetached);
                }

                op = processor.Graph.Instructions[processor.Pc].Op;
            }

            throw Strayed();
        }
        finally
        {
            watcher.Close();
            Array.ForEach(stops, stop => processor.Code[stop].Op = processor.Graph.Instructions[stop].Op);
        }

        static System.Diagnostics.UnreachableException Strayed() => new("a replay took another course than the run");
    }

    private Control.Evaluate AfterCall(int pc)
    {
        var call = (Expr.Call)processor.Graph.Sites[pc].Node!;
        Term term = Term.Around(call, reducer.Policy);
        Value result = call.Type is VoidType ? Value.Zero : processor.Frame[Processor.RegisterOf(processor.Code[pc].B)];
        return new Control.Evaluate(call.Owner, term.Plug(term.FindRunning()!, new Term.Result(call, result)), Effects.None);
    }

    /// <summary>The callers are all at transparent calls, where what is left of the expression follows from the call alone.</summary>
    private State Freeze(Control control, bool isDetached = false)
    {
        Frame? caller = isDetached ? null : start.Frame.Caller;
        (int pc, Control.Evaluate? rest) = (0, null);
        for (int depth = 0, first = 0; depth < processor.Depth && !isDetached; depth++, first += Processor.RegisterOf(processor.Code[pc].B))
        {
            var call = (Expr.Call)processor.Graph.Sites[processor.CallAt(depth)].Node!;
            rest = pc == processor.CallAt(depth)
                ? rest!
                : new Control.Evaluate(call.Owner, Term.Around(call, reducer.Policy), Effects.None);
            pc = processor.CallAt(depth);
            caller = new Frame(call.Owner.Function, processor.SlotsAt(call.Owner, first), rest, caller, start.Frame.Depth + depth);
        }

        Function function = control.At?.Function ?? processor.Site.Region.Function;
        ImmutableArray<Value> slots = control.At is { } at ? processor.SlotsAt(at, processor.Base) : [];
        return new State(reducer.Store.Freeze(), new Frame(function, slots, control, caller, start.Frame.Depth + processor.Depth));
    }

    private State Stick(Problem problem)
    {
        var stuck = new Control.Stuck(problem.OrAt(processor.Site.Node?.Span ?? processor.Site.Region.Start.At?.Span ?? default), []);
        for (int depth = processor.Depth - 1; depth >= 0 && stuck.Calls.Length < Control.Stuck.MostCalls; depth--)
        {
            stuck = stuck.OutOf(processor.Graph.Sites[processor.CallAt(depth)].Node!);
        }

        return start.Stick(stuck, start.Frame.Caller);
    }
}
