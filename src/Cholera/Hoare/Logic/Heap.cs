using Cholera.Diagnostics;
using Cholera.Machine;

namespace Cholera.Hoare;

/// <summary>One integer of the scalars of one class: an integer's value, a pointer's object, or a pointer's offset.</summary>
internal readonly record struct Lane(CType Type, bool IsOffset = false)
{
    public string Class => Fragment.ClassOf(Type);

    public static Lane[] Of(CType scalar) => scalar is PointerType ? [new(scalar), new(scalar, IsOffset: true)] : [new(scalar)];

    public Smt Of(Datum value) => IsOffset ? ((Address)value).Offset : value.Witness;
}

/// <summary>
/// The contents of memory at one moment: for each lane, a function from an object and a byte offset to an integer. A later memory
/// is defined from an earlier one, so what a write leaves alone needs no axiom. A lane is defined when it is first read.
/// </summary>
internal sealed class Heap(Script script, Func<Lane, string> define)
{
    private readonly Dictionary<(string, bool), string> functions = [];

    /// <summary>The cell that a definition is about.</summary>
    public static Address Anywhere { get; } = new(new Smt("b"), new Smt("o"));

    public static Smt[] Parameters => [Anywhere.Block, Anywhere.Start];

    /// <summary>A memory of which nothing is known but that each cell holds a value of its type.</summary>
    public static Heap Arbitrary(Script script, Objects objects)
    {
        Dictionary<string, (string Values, string Offsets)> classes = [];
        bool mayBeLocal = objects.HasExposedLocals;
        return new Heap(script, lane =>
        {
            if (!classes.TryGetValue(lane.Class, out (string Values, string Offsets) pair))
            {
                classes[lane.Class] = pair = (script.Function(2), lane.Type is PointerType ? script.Function(2) : "");
                Smt value = Smt.Apply(pair.Values, Parameters);
                if (lane.Type is PointerType { Pointee: var pointee })
                {
                    Smt offset = Smt.Apply(pair.Offsets, Parameters);
                    Smt isAligned = pointee.IsScalar ? offset.Modulo(pointee.Alignment).Is(0) : Smt.True;
                    script.Assert(Smt.Axiom(Parameters, value, objects.IsPointer(value, offset, mayBeLocal) & isAligned));
                }
                else
                {
                    script.Assert(Smt.Axiom(Parameters, value, Integers.Fits(value, (IntegerType)lane.Type)));
                }
            }

            return lane.IsOffset ? pair.Offsets : pair.Values;
        });
    }

    public bool WerePointersRead => functions.Keys.Any(lane => lane.Item2);

    public bool WasRead(CType scalar) => Lane.Of(scalar).All(lane => functions.ContainsKey((lane.Class, lane.IsOffset)));

    public Smt Read(Lane lane, Address at) => Smt.Apply(FunctionOf(lane), at.Block, at.Offset);

    public Datum Read(CType type, Address at, Span span) => Compound.Build(type, span, (offset, scalar) =>
    {
        Smt[] lanes = [.. Lane.Of(scalar).Select(lane => script.Name(Read(lane, offset == 0 ? at : at.Plus(offset))))];
        return scalar is PointerType pointer ? Address.Of(lanes[0], lanes[1], pointer.Pointee.Size) : new Number(lanes[0]);
    });

    /// <summary>The memory whose cell <see cref="Anywhere"/> holds what <paramref name="change"/> makes of its present value.</summary>
    public Heap With(Func<Lane, Smt, Smt> change) => new(script, lane =>
    {
        Smt old = Read(lane, Anywhere);
        Smt changed = change(lane, old);
        return changed == old ? FunctionOf(lane) : script.Define(Parameters, changed);
    });

    public Heap Unless(Smt test, Heap other) => other == this ? this : With((lane, old) => Smt.If(test, other.Read(lane, Anywhere), old));

    private string FunctionOf(Lane lane)
    {
        DeepStack.Check();
        return functions.TryGetValue((lane.Class, lane.IsOffset), out string? known) ? known : functions[(lane.Class, lane.IsOffset)] =
            define(lane);
    }
}
