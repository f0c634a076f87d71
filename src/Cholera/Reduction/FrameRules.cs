using System.Diagnostics;
using System.Runtime.InteropServices;
using Cholera.Machine;
using Cholera.Runtime;
using Cholera.Typing;

namespace Cholera.Reduction;

/// <summary>The rules that start and end frames. While a body runs, its caller's term, bag and references stay as they are.</summary>
internal sealed class FrameRules(Executable program, Store store)
{
    /// <summary>How many elements of a snippet's array are part of its outcome.</summary>
    public const int MostShown = 1 << 12;

    private readonly NativeCall native = new(store, program.World);

    public Frame Fire(Frame frame, Redex redex) => redex.Rule switch
    {
        Rule.Call => Call(frame, (Term.Callable)redex.Term!),
        Rule.StatementExpression => StatementExpression(frame, redex.Term!),
        Rule.FunctionExit => FunctionExit(frame, (Control.Finish)frame.Control),
        Rule.Resume => Resume(frame, frame.Caller!),
        Rule.Unwind => Unwind(frame, (Control.Unwind)frame.Control),
        _ when frame.Control is Control.Returned { Value.Tag: not Value.MissingTag } main =>
            frame with { Control = Exit(main.Value.Determinate().Bits, true) },
        _ => frame with { Control = Exit(0, true) },
    };

    /// <summary>What a frame does when a library function that it called does not return.</summary>
    public Control Depart(Departure departure, Stmt at) => departure switch
    {
        Departure.Exit exit => Exit(exit.Status, hasValue: false),
        Departure.Jump jump => new Control.Unwind(at, new Control.Escaped(Jumps.TargetOf(store, jump.Buffer), jump.Result)),
        _ => Observe(new Control.Ended(Ending.Abort), hasValue: false),
    };

    /// <summary>The values of a snippet's variables, as text.</summary>
    public static ImmutableArray<string> Values(Executable program, Memory memory) =>
        [.. program.Snippet!.Variables.Select(variable => Show(program, memory, variable))];

    private static Frame Replace(Frame frame, Term redex, Term replacement)
    {
        var control = (Control.Evaluate)frame.Control;
        return frame with { Control = new Control.Evaluate(control.Statement, control.Term.Plug(redex, replacement), control.Effects) };
    }

    private static Frame StatementExpression(Frame frame, Term redex) =>
        new(frame.Function, frame.Slots, new Control.Execute(((Expr.Statements)redex.Origin).Body),
            Replace(frame, redex, new Term.Running(redex.Origin)) with { Slots = [] }, frame.Depth + 1);

    private Frame Resume(Frame callee, Frame caller)
    {
        var control = (Control.Evaluate)caller.Control;
        Term hole = control.Term.FindRunning()!;
        caller = hole.Origin is Expr.Statements ? caller with { Slots = callee.Slots } : caller;
        return callee.Control switch
        {
            Control.Returned returned => Replace(
                caller, hole, new Term.Result(hole.Origin, Calls.Result(store, (Expr.Call)hole.Origin, callee.Function, returned.Value))),
            Control.Escaped jump => caller with { Control = new Control.Unwind(control.Statement, jump) },
            Control.Finish { Interrupt: Interrupt.None } => Replace(caller, hole, new Term.Result(hole.Origin, Value.Zero)),
            Control.Finish interrupted => caller with { Control = interrupted with { Statement = control.Statement } },
            _ => throw new UnreachableException("the frame has not ended"),
        };
    }

    private Frame Call(Frame frame, Term.Callable redex)
    {
        var call = (Expr.Call)redex.Origin;
        Value[] operands = [.. redex.Arguments.Select(operand => ((Term.Done)operand).Value)];
        Function function = Calls.Resolve(program, store, call, operands[0], operands.AsSpan(1));
        if (function.Native is { } library)
        {
            Value result = Calls.Native(native, call, library, operands.AsSpan(1));
            return native.Departure is { } departure
                ? frame with { Control = Depart(departure, call.Owner) }
                : Replace(frame, redex, new Term.Result(call, result));
        }

        if (frame.Depth >= program.DepthLimit)
        {
            throw program.TooDeep().Raise();
        }

        var slots = new Value[Math.Max(Calls.SlotCount(function), call.Arguments.Length)];
        operands.AsSpan(1).CopyTo(slots);
        Calls.Bind(store, call, function, slots);
        Array.Resize(ref slots, Calls.SlotCount(function));
        Frame caller = Replace(frame, redex, new Term.Running(call));
        return new Frame(
            function, ImmutableCollectionsMarshal.AsImmutableArray(slots), new Control.Execute(function.Body!), caller, frame.Depth + 1);
    }

    private Frame FunctionExit(Frame frame, Control.Finish body)
    {
        Calls.Return(store, frame.Function, frame.Slots.ToArray());
        return frame with { Slots = [], Control = new Control.Returned(body.Interrupt == Interrupt.Return ? body.Value : Value.Missing) };
    }

    private Frame Unwind(Frame frame, Control.Unwind unwind)
    {
        Value[] slots = [.. frame.Slots];
        Stmt.Block body = Lifetimes.Left(unwind.From, null).First(block => block.Position < 0 || block.Parent is null);
        if (Jumps.Landing(frame.Function, slots, unwind.Jump.Target) is { } landing && body.Contains(landing))
        {
            Jumps.Land(store, unwind.From, landing, unwind.Jump.Result, slots);
            return frame with { Slots = [.. slots], Control = new Control.Finish(landing) };
        }

        foreach (Stmt.Block block in Lifetimes.Left(unwind.From, null).TakeWhile(body.Contains))
        {
            Lifetimes.Leave(store, block, slots);
        }

        if (body.Parent is null)
        {
            Calls.Unbind(store, frame.Function, slots);
        }

        return frame with { Slots = body.Parent is null ? [] : [.. slots], Control = unwind.Jump };
    }

    private Control.Ended Exit(long status, bool hasValue) => Observe(new Control.Ended(Ending.Exit, (int)(status & 0xFF)), hasValue);

    /// <summary>The value of a snippet's expression, and its variables, are part of how it ends.</summary>
    private Control.Ended Observe(Control.Ended ending, bool hasValue)
    {
        if (program.Snippet is not { } snippet)
        {
            return ending;
        }

        Memory memory = store.Freeze();
        return ending with
        {
            Value = hasValue && snippet.Result is { } result && WasSet(result) ? Show(program, memory, result) : null,
            Variables = Values(program, memory),
        };
    }

    /// <summary>A snippet's result starts uninitialised, and stays so if the snippet returns before its last expression.</summary>
    private bool WasSet(Variable result) =>
        store.InSlot(result.Slot).PageOf(0, out _).Shadows.ContainsAnyInRange((byte)0, (byte)(Shadow.Uninitialised - 1))
        || Walks.Statements(program.Program.Entry!.Body!).OfType<Stmt.Return>().Count() <= 1;

    private static string Show(Executable program, Memory memory, Variable variable) =>
        new ValueText(program.NewStore().Open(memory), MostShown).Object(Places.AddressOf(variable, []), variable.Type);
}
