namespace Cholera.Machine;

/// <summary>What a library function may do besides computing its result. The analysis trusts it, so it must not say too little.</summary>
[Flags]
internal enum NativeEffects
{
    None = 0,

    /// <summary>Reads the program's objects, through its arguments or through pointers that it kept.</summary>
    Reads = 1,

    /// <summary>Writes the program's objects.</summary>
    Writes = 2,

    /// <summary>Reads the library's own state.</summary>
    ReadsState = 4,

    /// <summary>Changes the library's own state, <c>errno</c> included, or uses a stream.</summary>
    WritesState = 8,

    /// <summary>Returns new memory.</summary>
    Allocates = 16,

    /// <summary>May set <see cref="NativeCall.Departure"/>.</summary>
    Departs = 32,

    /// <summary>Ends the lifetime of an object that the program may have a pointer to.</summary>
    Frees = 64,

    All = Reads | Writes | ReadsState | WritesState | Allocates | Departs | Frees,
}

/// <summary>
/// A library function written in C#. It keeps no state of its own: all that it remembers is in the store, where footprints,
/// snapshots and the comparison of states cover it. Several threads may run it at once. It reports a fault by throwing a
/// <see cref="Diagnostics.ProblemException"/> with no span.
/// </summary>
/// <param name="Name">Its name in C.</param>
/// <param name="Header">The embedded header that has its prototype, as in <c>stdio.h</c>.</param>
/// <param name="Effects">What it may do.</param>
/// <param name="Body">Returns a value of the prototype's result type, extended as <see cref="Value.Bits"/> says.</param>
internal sealed record NativeFunction(string Name, string Header, NativeEffects Effects, Func<NativeCall, Value> Body)
{
    /// <summary>It takes its types from the call, which is not checked against the prototype.</summary>
    public bool IsGeneric { get; init; }
}

/// <summary>How a library function leaves other than by returning.</summary>
internal abstract record Departure
{
    /// <summary>The program ends now, with no more handlers run.</summary>
    internal sealed record Exit(int Status) : Departure;

    internal sealed record Abort : Departure;

    /// <summary><c>longjmp</c>. The engine keeps one pointer at the start of the buffer, and checks it.</summary>
    internal sealed record Jump(Value Buffer, long Result) : Departure;
}

/// <summary>
/// An object that holds some of the library's state: zero at the start, with no declared type, in a slot of its own
/// from 1 to <see cref="LastSlot"/>.
/// </summary>
internal sealed record LibraryObject(int Slot, string Description, int Size)
{
    public const int LastSlot = 31;

    public Value Pointer => new(0, Slot);
}
