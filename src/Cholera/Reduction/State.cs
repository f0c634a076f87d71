using System.Runtime.CompilerServices;
using Cholera.Diagnostics;
using Cholera.Machine;
using Cholera.Typing;

namespace Cholera.Reduction;

/// <summary>All of an execution at one moment. <see cref="StateComparer"/> says when two are equal.</summary>
internal readonly record struct State(Memory Memory, Frame Frame)
{
    public Control Control => Frame.Control;

    /// <summary>No rule applies: the execution has ended, or the frame that it began in has.</summary>
    public bool IsFinal => Control is Control.Ended or Control.Stuck || (Frame.Caller is null && Control.IsExit);

    /// <summary>The same output, and nothing else, since nothing else of a program that has ended can be seen.</summary>
    public State End(Control.Ended ending)
    {
        Addresses addresses = Memory.Addresses.WereObserved ? Addresses.None with { WereObserved = true } : Addresses.None;
        return new State(
            Memory.Empty with { Stdout = Memory.Stdout, Stderr = Memory.Stderr, Addresses = addresses },
            new Frame(Frame.Function, [], ending, null, 0));
    }

    /// <summary>𝒰, which propagates out of every call.</summary>
    public State Stick(Problem problem) => Stick(new Control.Stuck(problem, []), Frame.Caller);

    public State Stick(Control.Stuck stuck, Frame? caller)
    {
        for (; caller is not null && stuck.Calls.Length < Control.Stuck.MostCalls; caller = caller.Caller)
        {
            stuck = stuck.OutOf(((Control.Evaluate)caller.Control).Term.FindRunning()!.Origin);
        }

        return this with { Frame = Frame with { Control = stuck } };
    }
}

/// <summary>
/// One activation of a function, or of a statement expression, which borrows its function's slots. The statement's parents are
/// its continuation.
/// </summary>
internal sealed record Frame(Function Function, ImmutableArray<Value> Slots, Control Control, Frame? Caller, int Depth)
{
    private Frame(Frame original) => (Function, Slots, Control, Caller, Depth) = original;

    /// <summary>Of this frame and its callers, once <see cref="StateComparer"/> has needed it.</summary>
    public ulong Hash { get; set; }

    public void Describe(Description description)
    {
        description.Add(Function.Slot);
        foreach (Value slot in Slots)
        {
            description.Add(slot);
        }

        Control.Describe(description);
    }

    public bool Equals(Frame? other) => ReferenceEquals(this, other);

    public override int GetHashCode() => RuntimeHelpers.GetHashCode(this);

    public override string ToString() => Function.Name;
}

/// <summary>What a frame is doing.</summary>
internal abstract record Control
{
    /// <summary>The frame has ended, and its caller takes over.</summary>
    public bool IsExit => this is Returned or Escaped or Finish { Statement.Position: < 0 };

    /// <summary>The statement that it is at, if any.</summary>
    public Stmt? At => this switch
    {
        Execute control => control.Statement,
        Test control => control.Loop,
        Evaluate control => control.Statement,
        Finish control => control.Statement,
        Unwind control => control.From,
        _ => null,
    };

    public void Describe(Description description)
    {
        (int form, long word, Value value) = this switch
        {
            Execute => (0, 0, Value.Zero),
            Test => (1, 0, Value.Zero),
            Evaluate => (2, 0, Value.Zero),
            Finish finish => (3, ((long)(finish.Label?.Mark.Id ?? 0) << 3) + (int)finish.Interrupt, finish.Value),
            Returned returned => (4, 0, returned.Value),
            Unwind unwind => (5, unwind.Jump.Result, unwind.Jump.Target),
            Escaped escaped => (6, escaped.Result, escaped.Target),
            _ => (7, 0, Value.Zero),
        };
        description.Add(((long)(At?.Id ?? 0) << 3) + form);
        description.Add(word);
        description.Add(value);
        if (this is Evaluate evaluate)
        {
            evaluate.Term.Describe(description);
            evaluate.Effects.Describe(description);
        }
    }

    /// <summary>About to start a statement.</summary>
    internal sealed record Execute(Stmt Statement) : Control;

    /// <summary>About to evaluate a loop's guard.</summary>
    internal sealed record Test(Stmt.Loop Loop) : Control;

    /// <summary>Within a statement's full expression, which <paramref name="IsFresh"/> until its first step.</summary>
    internal sealed record Evaluate(Stmt Statement, Term Term, Effects Effects, bool IsFresh = false) : Control;

    /// <summary>A statement has ended, with this statement value (Norrish §2.4).</summary>
    internal sealed record Finish(Stmt Statement, Interrupt Interrupt = Interrupt.None, Value Value = default, Label? Label = null)
        : Control;

    /// <summary>The function's objects are dead.</summary>
    internal sealed record Returned(Value Value) : Control;

    /// <summary>A <c>longjmp</c> has reached this frame.</summary>
    internal sealed record Unwind(Stmt From, Escaped Jump) : Control;

    /// <summary>A <c>longjmp</c> has left this frame.</summary>
    internal sealed record Escaped(Value Target, long Result) : Control;

    /// <summary>For a snippet, <paramref name="Value"/> and <paramref name="Variables"/> are those of its expression, as text.</summary>
    internal sealed record Ended(Ending Kind, int? Status = null, string? Value = null, ImmutableArray<string> Variables = default)
        : Control;

    /// <summary>
    /// 𝒰, or a path that Cholera cannot follow. <paramref name="Calls"/> are the user's calls that led there, innermost first.
    /// </summary>
    internal sealed record Stuck(Problem Problem, ImmutableArray<Span> Calls) : Control
    {
        public const int MostCalls = 4;

        public bool IsUndefined => Problem.Kind == ProblemKind.Undefined;

        /// <summary>Faults of one kind at the same places are one finding, whatever values they met.</summary>
        public (string, SourceFile?, int, int, int) Identity =>
            (Problem.Behaviour?.Name ?? Problem.Message, Problem.Span.File, Problem.Span.Start, Problem.Span.End,
                Conflicts.IsSequencing(Problem) ? Problem.Notes[0].Span.Start : 0);

        /// <summary>A fault within the library's own C is blamed on the user's call of it.</summary>
        public Stuck OutOf(Expr site) =>
            site is not Expr.Call || site.Span.File?.IsSystem != false ? this
            : Problem.Span.File?.IsSystem == true ? this with { Problem = Problem with { Span = site.Span } }
            : this with { Calls = Calls.Add(site.Span) };
    }
}
