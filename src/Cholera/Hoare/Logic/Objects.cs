using System.Numerics;
using Cholera.Machine;
using Cholera.Typing;

namespace Cholera.Hoare;

/// <summary>
/// The objects that conditions speak of, by number. Zero is no object. A positive one comes from outside the function. A negative one
/// is out of a caller's reach: above <c>-Level</c> a static object that no pointer can reach, and then the automatic variables,
/// a <c>Level</c> further down for each block that they are nested in. So an object outlives those with a lower level.
/// </summary>
internal sealed class Objects(Script script, Codebase code)
{
    public const long Level = 1 << 20;

    private static readonly Smt Any = new("b");
    private static readonly BigInteger Farthest = BigInteger.One << 62;

    private int locals;

    public Dictionary<Variable, long> Statics { get; } = [];

    /// <summary>The automatic objects that no pointer reaches.</summary>
    public List<Smt> Hidden { get; } = [];

    /// <summary>Some pointer may reach an automatic object of the function, or of one that it calls.</summary>
    public bool HasExposedLocals { get; private set; }

    /// <summary>
    /// What uninitialised storage holds: one integer outside every type, so that any bound on a value says it is initialised.
    /// </summary>
    public Smt Poison
    {
        get
        {
            if (script.Introduces("poison"))
            {
                script.Assert(Integers.Absolute(new Smt(script.Declare("poison", 0))) > (BigInteger.One << 160));
            }

            return new Smt("poison");
        }
    }

    /// <summary>Whether an object lives at least as long as the variables that are nested <paramref name="depth"/> deep.</summary>
    public static Smt Outlives(Smt block, Smt depth) => block > 0 - ((depth + 1) * Level);

    public static Smt DepthOf(Smt block) => Smt.If(block >= 0, 0, (0 - block).Floor(Level));

    public Smt SizeOf(Smt block) => Smt.Apply(Introduce("size"), block);

    public Smt IsWritable(Smt block) => Smt.Apply(Introduce("writable"), block);

    public Smt Holds(Address start, Smt bytes) => (start.Offset >= 0) & (start.Offset + bytes <= SizeOf(start.Block));

    public Address AddressOf(Variable variable)
    {
        if (!Statics.TryGetValue(variable, out long block))
        {
            Statics[variable] = block = code.IsPrivate(variable) ? -(Statics.Count + 1) : Statics.Count + 1;
            Describe(block, variable);
        }

        return new Address(block, 0);
    }

    public Address Allocate(Variable variable, int depth)
    {
        long block = -((depth * Level) + ++locals);
        Describe(block, variable);
        HasExposedLocals |= code.IsExposed(variable);
        Hidden.AddRange(code.IsExposed(variable) ? [] : [(Smt)block]);
        return new Address(block, 0);
    }

    public Datum Unset(CType type) =>
        type is PointerType ? new Address(Poison, 0) { MayBeUnset = true } : new Number(Poison) { MayBeUnset = true };

    /// <summary>
    /// Any value of a type. A pointer in it is null, or is within or just past an object that outlives <paramref name="depth"/>.
    /// </summary>
    public Datum Arbitrary(CType type, int depth, Diagnostics.Span span) => Compound.Build(type, span, (_, scalar) =>
    {
        Smt value = script.Fresh();
        if (scalar is not PointerType { Pointee: var pointee })
        {
            script.Assert(Integers.Fits(value, (IntegerType)scalar));
            return new Number(value);
        }

        Smt offset = script.Name(script.Fresh() * pointee.Alignment);
        script.Assert(IsPointer(value, offset, HasExposedLocals) & (HasExposedLocals ? Outlives(value, depth) : Smt.True));
        return Address.Of(value, offset, pointee.Size);
    });

    public Smt IsPointer(Smt block, Smt offset, bool mayBeLocal) =>
        block.IsWithin(mayBeLocal ? -Farthest : 0, Farthest) & offset.IsWithin(0, SizeOf(block));

    private void Describe(long block, Variable variable)
    {
        script.Assert(variable.Type.Size > 0 ? SizeOf(block).Is(variable.Type.Size) : Smt.True);
        script.Assert(IsWritable(block).Is(Smt.Of(!Codebase.IsConstant(variable))));
    }

    private string Introduce(string function)
    {
        if (script.Introduces("size"))
        {
            script.Declare("writable", 1, "Bool");
            Smt size = Smt.Apply(script.Declare("size", 1), Any);
            script.Assert(Smt.Axiom([Any], size, size.IsWithin(0, (BigInteger)code.Target.PtrDiffT.Maximum)));
            script.Assert(SizeOf(0).Is(0) & SizeOf(Poison).Is(0));
        }

        return function;
    }
}
