using Cholera.Machine;
using Cholera.Typing;

namespace Cholera.Analysis.Lint;

/// <summary>One step from an object to another.</summary>
internal abstract record Step
{
    internal sealed record Member(Field Field, RecordDefinition Record) : Step;

    /// <summary>From a pointer to the array that it points into, where it stands at element 0. An <see cref="Element"/> follows.</summary>
    internal sealed record Through(Expr Pointer, long Size) : Step;

    /// <summary>The index is the sum of the terms, each with its sign, and of the constant.</summary>
    internal sealed record Element(ImmutableArray<(Expr Value, bool IsNegative)> Terms, long Constant, long Size) : Step
    {
        /// <summary>The index as it is written, if it is written in one piece.</summary>
        public Expr? Written { get; init; }

        public bool IsZero => Terms.IsEmpty && Constant == 0;
    }
}

/// <summary>How an lvalue is found: by some steps from a variable, or from the value of an expression that names none.</summary>
internal sealed record Designation(Variable? Variable, Expr? Source, ImmutableList<Step> Steps)
{
    public bool IsIndirect => Steps.Any(step => step is Step.Through);

    public Designation Then(Step step) => this with { Steps = Steps.Add(step) };
}
