using Cholera.Diagnostics;

namespace Cholera.PlusMinus;

/// <summary>The premises of ±C's rules that a program can fail. Library functions report their faults as they do in C.</summary>
internal static class PlusMinusFaults
{
    public static readonly UndefinedKinds All = [];

    public static readonly UndefinedKind OutsideMemory = All.Define(
        "address-outside-memory", "±C PTR",
        "An address that is read or written must be in the memory: a ∈ dom μ.",
        "a word is 8 bytes: `p[i]` is at `p + 8 * i`, and `n` words need `malloc(n * QSIZE)`");

    public static readonly UndefinedKind ZeroDivisor = All.Define(
        "zero-divisor", "±C DIV",
        "The right operand of `/` or `%` must not be zero: v₂ ≠ 0.",
        "test the divisor first");

    public static readonly UndefinedKind NegativeShift = All.Define(
        "negative-shift", "±C SHL",
        "A shift scales by a power of two that must be an integer: v₂ ≥ 0.",
        "shift the other way");

    public static readonly UndefinedKind NotAFunction = All.Define(
        "not-a-function", "±C CALL",
        "What is called must be the address of a function: f ∈ dom fun.",
        "assign a function to the variable first; `int f();` declares a variable, and ±C needs no prototypes");

    public static readonly UndefinedKind WrongArity = All.Define(
        "wrong-arity", "±C CALL",
        "A call with n arguments needs a function that takes n: f ∈ dom funⁿ.",
        "pass one argument for each parameter");

    /// <summary>No rule applies to a term; <paramref name="rule"/> is the one that came closest.</summary>
    public static ProblemException Stuck(UndefinedKind kind, string rule, string fact, Term term, Note? note = null)
    {
        string premise = kind.Rule[(kind.Rule.LastIndexOf(':') + 2)..^1];
        Problem problem =
            Problem.Undefined(kind, $"{fact}, so the premise {premise} of {rule} fails", term.Span) with { Clause = $"±C {rule}" };
        return (note is null ? problem : problem.WithNote(note.Span, note.Text)).Raise();
    }
}
