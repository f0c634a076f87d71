using Cholera.Machine;

namespace Cholera.Hoare;

/// <summary>The symbols of one script: integers, objects, memories and the user's logic functions.</summary>
internal sealed class Theory
{
    /// <summary>With <paramref name="isConcrete"/>, it is to decide formulas on known values.</summary>
    public Theory(Codebase code, HashSet<string> viewers, bool isConcrete = false)
    {
        Code = code;
        Integers = new Integers(Script, unfoldsBits: isConcrete);
        Objects = new Objects(Script, code);
        Storage = new Storage(Script, Objects, viewers);
        Functions = new LogicFunctions(this);
    }

    public Codebase Code { get; }

    public Target Target => Code.Target;

    public Script Script { get; } = new();

    public Integers Integers { get; }

    public Objects Objects { get; }

    public Storage Storage { get; }

    public LogicFunctions Functions { get; }
}
