namespace Cholera.Machine;

/// <summary>One call of a library function. The engine reuses the object, so a function must not keep it.</summary>
internal sealed class NativeCall(Store store, World world)
{
    private Value[] arguments = new Value[8];

    public Store Store { get; } = store;

    public Target Target => Store.Target;

    public World World { get; } = world;

    public NativeFunction Function { get; private set; } = null!;

    /// <summary>The types of the arguments as the call passes them: converted by the prototype, or promoted.</summary>
    public ImmutableArray<CType> ArgumentTypes { get; private set; }

    public CType ResultType { get; private set; } = null!;

    /// <summary>Describes what this call allocates or frees.</summary>
    public ObjectInfo Site { get; private set; } = null!;

    /// <summary>A function sets it instead of returning a value.</summary>
    public Departure? Departure { get; set; }

    public int Count => ArgumentTypes.Length;

    /// <summary>An argument. None is indeterminate, and none is a dangling pointer.</summary>
    public Value this[int index] => arguments[index];

    /// <summary>Starts a call, and returns the places for its arguments.</summary>
    public Span<Value> Prepare(NativeFunction function, ImmutableArray<CType> argumentTypes, CType resultType, ObjectInfo site)
    {
        (Function, ArgumentTypes, ResultType, Site, Departure) = (function, argumentTypes, resultType, site, null);
        if (arguments.Length < Count)
        {
            arguments = new Value[Count];
        }

        return arguments.AsSpan(0, Count);
    }
}
