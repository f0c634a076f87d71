using Cholera.Diagnostics;
using Cholera.Typing;

namespace Cholera.Hoare;

/// <summary>A verification condition: every execution that reaches a place satisfies a formula there.</summary>
/// <param name="Span">The place.</param>
/// <param name="Claim">The formula in words.</param>
/// <param name="Violation">The formula of the executions that break it.</param>
/// <param name="Lines">How much of the script it needs.</param>
/// <param name="Watch">For an annotation, how to test it on the engine, which finds undefined behaviour by itself.</param>
internal sealed record Goal(Span Span, string Claim, Smt Violation, int Lines, Watch? Watch);

internal enum Moment
{
    /// <summary>A function is about to be called.</summary>
    Call,

    /// <summary>Its body has ended.</summary>
    Return,

    /// <summary>A statement starts, or for a loop each iteration does.</summary>
    Statement,
}

/// <summary>An annotation as a test of one moment of an execution. <paramref name="Where"/> is a function or a statement.</summary>
internal sealed record Watch(Moment Moment, object Where, Func<Meaning, Smt> Holds);

/// <summary>One line of a derivation: a rule that was applied to a piece of source, or one of its conditions.</summary>
internal sealed record Inference(int Depth, string Rule, Span Span, string Remark = "", Goal? Goal = null);

/// <summary>The four postconditions of a statement (Norrish §3.2). Null is false: the statement does not end in that way.</summary>
internal sealed record Exits(Snapshot Normal, Snapshot? Break = null, Snapshot? Continue = null, Snapshot? Return = null);

/// <summary>A call whose body is being followed.</summary>
/// <param name="Function">Its function.</param>
/// <param name="Arguments">The values that its parameters start with.</param>
/// <param name="Depth">How deep the caller's variables are nested.</param>
/// <param name="Caller">Null for the function that is being proved.</param>
internal sealed record Activation(Function Function, ImmutableArray<Operand> Arguments, int Depth, Activation? Caller)
{
    /// <summary>Holds the value that is being returned.</summary>
    public Variable Result { get; } = new(null, Function.Type.Result, Machine.ObjectKind.Automatic, default) { Slot = -1 };

    /// <summary>The state in which the body, each loop and each label was last reached.</summary>
    public Dictionary<Stmt, Snapshot> Passed { get; } = [];

    /// <summary>The executions that have jumped to a label further on.</summary>
    public Dictionary<Label, Snapshot> Jumps { get; } = [];

    public int Nesting(Function function) => (Function == function ? 1 : 0) + (Caller?.Nesting(function) ?? 0);

    public int DepthOf(Stmt statement) => (statement is Stmt.Block ? 1 : 0) + (statement.Parent is { } parent ? DepthOf(parent) : Depth);
}
