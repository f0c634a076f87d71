using System.Numerics;
using Cholera.Diagnostics;
using Cholera.Machine;
using Cholera.Runtime;
using Cholera.Typing;
using Cholera.Typing.Checking;

namespace Cholera.Hoare;

/// <summary>An object of the engine, seen as elements of a type that start at <paramref name="Phase"/>.</summary>
internal sealed record View(Value Object, CType Element, long Phase);

/// <summary>Builds in the engine's memory the arguments and the objects that a solver's model describes.</summary>
internal sealed class Inputs(Derivation derivation, Solver solver, Store store)
{
    /// <summary>An object with more scalars than this is left all zero.</summary>
    public const int MostCells = 8192;

    private const int MostObjects = 64;

    private readonly Dictionary<BigInteger, Value> objects = [];
    private readonly List<(BigInteger Block, View View)> views = [];
    private readonly List<(string Name, Value Object, CType Type)> shown = [];

    public IEnumerable<View> Views => views.Select(entry => entry.View);

    /// <summary>The arguments. It throws a <see cref="ProblemException"/> if the model is not one of a C program's memory.</summary>
    public Value[] Build()
    {
        Function function = derivation.Activation.Function;
        foreach ((Variable variable, long block) in derivation.Objects.Statics)
        {
            Value start = objects[block] = variable.Slot > 0 && variable.Type.Size > 0 ? new Value(0, variable.Slot) : throw Unfit();
            if (!derivation.Code.StartsInitialised(variable, function))
            {
                views.Add((block, new View(start, variable.Type.Innermost, 0)));
                shown.Add((variable.Name ?? "", start, variable.Type));
            }
        }

        Value[] holders = [.. function.Parameters.Select(parameter => store.Allocate(parameter.Info, parameter.Type.Size, isZeroed: true))];
        shown.InsertRange(0, function.Parameters.Select((parameter, index) => (parameter.Name ?? "", holders[index], parameter.Type)));
        foreach ((Value holder, Operand argument) in holders.Zip(derivation.Activation.Arguments))
        {
            Write(holder, [.. Compound.Flatten(0, argument.Type!, argument.Value)]);
        }

        for (int index = 0; index < views.Count; index++)
        {
            Fill(views[index].Block, views[index].View);
        }

        return [.. holders.Zip(function.Parameters, (holder, parameter) => store.Load(holder, parameter.Type))];
    }

    /// <summary>A line for each argument and each object.</summary>
    public List<string> Describe() => [.. shown.Select(entry => $"{entry.Name} = {Show(entry.Object, entry.Type)}")];

    private static ProblemException Unfit() => Problem.Limit("the model does not describe a state of the engine").Raise();

    private string Show(Value start, CType type) =>
        type.Size > 8 * MostCells ? "{0}" : new ValueText(store, mostElements: 32).Object(start, type);

    private void Fill(BigInteger block, View view)
    {
        (long size, long stride) = (store.Resolve(view.Object).Size, view.Element.Size);
        List<(long Offset, CType Type)> layout =
            Fragment.CellsOf(view.Element, default).FindAll(cell => derivation.Initial.WasRead(cell.Type));
        List<Cell> cells = [];
        for (long start = view.Phase; start + stride <= size && size / stride * layout.Count is > 0 and <= MostCells; start += stride)
        {
            foreach ((long offset, CType type) in layout)
            {
                Smt[] lanes = [.. Lane.Of(type).Select(lane => derivation.Initial.Read(lane, new Address(block, start + offset)))];
                cells.Add(new Cell(start + offset, type, type is PointerType ? new Address(lanes[0], lanes[1]) : new Number(lanes[0])));
            }
        }

        Write(view.Object, cells);
    }

    private void Write(Value start, List<Cell> cells)
    {
        Queue<BigInteger> numbers =
            new(solver.Values([.. cells.SelectMany(cell => Lane.Of(cell.Type).Select(lane => lane.Of(cell.Value)))]) ?? throw Unfit());
        foreach (Cell cell in cells)
        {
            BigInteger first = numbers.Dequeue();
            Value value = cell.Type is PointerType pointer ? PointerTo(first, numbers.Dequeue(), pointer.Pointee.Bare)
                : new Value(((IntegerType)cell.Type)
                    .Wrap((long)(ulong)(first & (cell.Type is IntegerType { Width: 1 } ? 1 : ulong.MaxValue))));
            store.Write(start.Plus(cell.Offset), cell.Type.Unqualified, value, Access.Initialising);
        }
    }

    /// <summary>A pointer that the model left arbitrary becomes null: the precondition is tested on what is built.</summary>
    private Value PointerTo(BigInteger block, BigInteger offset, CType pointee)
    {
        Objects all = derivation.Objects;
        BigInteger[] facts = solver.Values([all.SizeOf(block), all.IsWritable(block)]) ?? throw Unfit();
        BigInteger size = facts[0];
        if (block <= 0 || size <= 0 || size > Store.LargestObject || offset < 0 || offset > size || offset % pointee.Alignment != 0
            || (objects.Count >= MostObjects + all.Statics.Count && !objects.ContainsKey(block)))
        {
            return Value.Zero;
        }

        CType element = pointee.Size > 0 ? pointee.Innermost : derivation.Code.Target.UnsignedChar;
        long phase = (long)offset % element.Size;
        if (!objects.TryGetValue(block, out Value start))
        {
            string name = $"object{objects.Count - all.Statics.Count + 1}";
            var whole = new ArrayType(element, ((long)size - phase) / element.Size);
            CType? constant = facts[1].IsZero && whole.Size == size ? whole.Qualified(Qualifiers.Const) : null;
            objects[block] = start =
                store.Allocate(new ObjectInfo(ObjectKind.Automatic, name, constant, default), (long)size, isZeroed: true);
            shown.Add((TypeNames.Spell(constant ?? whole, name), start.Plus(phase), whole));
        }

        var view = new View(start, element, phase);
        bool isInitialised =
            all.Statics.Any(entry => entry.Value == block && derivation.Code.StartsInitialised(entry.Key, derivation.Activation.Function));
        if (isInitialised || views.Any(other => other.Block == block && !AreConsistent(other.View.Element, element)))
        {
            throw Unfit();
        }

        views.AddRange(
            views.Any(other => other.Block == block && other.View.Phase == phase && other.View.Element == element) ? [] : [(block, view)]);
        return start.Plus((long)offset);
    }

    /// <summary>Whether an object may be accessed as both types (6.5p7).</summary>
    private bool AreConsistent(CType one, CType other) => one.Unqualified == other.Unqualified || Fragment.ScalarsOf(one).All(mine =>
        Fragment.ScalarsOf(other)
            .All(theirs => Fragment.ClassOf(mine) == Fragment.ClassOf(theirs) || derivation.Storage.MayAlias(mine, theirs)));
}
