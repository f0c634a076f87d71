using Cholera.Machine;
using Cholera.Typing;

namespace Cholera.Runtime;

/// <summary>A linked program, with all that is the same in each of its executions.</summary>
/// <param name="Program">The typed tree.</param>
/// <param name="Dialect">The target, and the checks that are off.</param>
/// <param name="World">Its arguments, input and files.</param>
/// <param name="LibraryObjects">The objects that hold the library's state.</param>
/// <param name="Snippet">Set if it was made of an expression, whose value and variables are then part of an outcome.</param>
internal sealed record Executable(
    TypedProgram Program, Dialect Dialect, World World, ImmutableArray<LibraryObject> LibraryObjects, Snippet? Snippet)
{
    /// <summary>How deep calls may nest.</summary>
    public int DepthLimit { get; init; } = int.MaxValue;

    public long OutputLimit { get; init; } = long.MaxValue;

    public Function? FunctionAt(Value pointer)
    {
        long index = pointer.Tag - Program.Functions[0].Slot;
        return pointer.Bits == 0 && index >= 0 && index < Program.Functions.Length ? Program.Functions[(int)index] : null;
    }

    public Store NewStore() => new(Dialect, OutputLimit);

    public Diagnostics.Problem TooDeep() =>
        Diagnostics.Problem.Limit($"calls nest more than {DepthLimit} deep") with { Help = "raise the limit with `--max-depth`" };
}
