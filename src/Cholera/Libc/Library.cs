using Cholera.Machine;

namespace Cholera.Libc;

/// <summary>The functions of the C library that are written in C#. Those that call back into the program are C, in <c>Source</c>.</summary>
internal static class Library
{
    public static ImmutableArray<LibraryObject> Objects { get; } = LibraryState.All;

    /// <summary>Each part answers from a switch, so that a program pays only for the functions that it names.</summary>
    public static NativeFunction? Find(string name) =>
        Printing.Find(name) ?? Heap.Find(name) ?? Copying.Find(name) ?? Searching.Find(name) ?? CharacterIO.Find(name)
        ?? Termination.Find(name) ?? VariableArguments.Find(name) ?? Classification.Find(name) ?? Integers.Find(name)
        ?? NumberParsing.Find(name) ?? Scanning.Find(name) ?? FileOperations.Find(name) ?? Positioning.Find(name)
        ?? RandomNumbers.Find(name) ?? Signals.Find(name) ?? Time.Find(name) ?? Multibyte.Find(name) ?? Sorting.Find(name)
        ?? GnuBuiltins.Find(name)
        ?? ArrayParameters.Find(name) ?? MathLibrary.Find(name);
}
