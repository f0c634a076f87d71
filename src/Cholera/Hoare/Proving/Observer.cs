using System.Numerics;
using Cholera.Machine;
using Cholera.Reduction;
using Cholera.Runtime;
using Cholera.Typing;
using Cholera.Typing.Checking;

namespace Cholera.Hoare;

/// <summary>
/// States of the engine as snapshots whose terms are all constants, so that an annotation has one meaning in proofs and in replays.
/// What it cannot read stays unknown, and an annotation that depends on that is neither true nor false.
/// </summary>
/// <param name="theory">Where the snapshots are defined.</param>
/// <param name="program">The program that runs.</param>
/// <param name="inputs">The objects that the function was given.</param>
/// <param name="start">The memory that it started with.</param>
internal sealed class Observer(Theory theory, Executable program, IReadOnlyList<View> inputs, Memory start)
{
    private readonly Dictionary<long, long> blocks = [];
    private readonly Heap unknown = Heap.Arbitrary(theory.Script, theory.Objects);

    public Snapshot Of(State state)
    {
        Store store = Open(state.Memory);
        List<View> views =
            [.. program.Program.Statics.Select(variable => new View(new Value(0, variable.Slot), variable.Type.Innermost, 0)), .. inputs];
        ImmutableDictionary<Variable, Datum> variables = [];
        for (Frame? frame = state.Frame; frame is not null; frame = frame.Caller)
        {
            foreach ((Variable variable, Value slot) in frame.Function.Variables.Zip(frame.Slots))
            {
                bool isLive = variable.IsInMemory && slot.HasProvenance && !store.IsDangling(slot);
                views.AddRange(isLive ? [new View(slot, variable.Type.Innermost, 0)] : []);
                if (frame == state.Frame && (isLive || (!variable.IsInMemory && variable.Type is IntegerType or PointerType)))
                {
                    variables = variables.Add(variable, isLive ? new Address(BlockOf(store, slot), 0) : Scalar(store, slot, variable.Type));
                }
            }
        }

        return new Snapshot(Smt.True, variables, new Heap(theory.Script, lane => theory.Script.Define(
            Heap.Parameters, views.Aggregate(unknown.Read(lane, Heap.Anywhere), (others, view) => Table(store, view, lane, others)))));
    }

    public Operand Of(Memory memory, Value value, CType type)
    {
        Store store = Open(memory);
        return new Operand(
            Compound.Build(type, default, (offset, scalar) =>
                Scalar(store, type.IsScalar ? value : Representation.Decode(store, value.AsAggregate.Contents, (int)offset, scalar),
                    scalar)),
            type);
    }

    private Store Open(Memory memory) => program.NewStore().Open(memory);

    private Datum Scalar(Store store, Value value, CType type) => type switch
    {
        _ when value.IsIndeterminate => theory.Objects.Unset(type),
        IntegerType integer when value.Tag == 0 => new Number((BigInteger)integer.Number(value.Bits)),
        PointerType when value.IsNull => Address.Null,
        PointerType pointer when value.HasProvenance && !store.IsDangling(value) =>
            Address.Of(BlockOf(store, value), value.Bits, pointer.Pointee.Size),
        _ => theory.Objects.Arbitrary(type, 0, default),
    };

    private Smt BlockOf(Store store, Value pointer)
    {
        if (program.Program.Statics.FirstOrDefault(variable => variable.Slot == pointer.Tag) is { } named)
        {
            return theory.Objects.AddressOf(named).Block;
        }

        long identity = AllocationName.Identity(pointer.Tag);
        if (!blocks.TryGetValue(identity, out long number))
        {
            bool isInput = inputs.Any(view => AllocationName.Identity(view.Object.Tag) == identity);
            blocks[identity] = number = (Objects.Level + blocks.Count) * (isInput ? 1 : -1);
            Block block = store.Resolve(pointer);
            theory.Script.Assert(theory.Objects.SizeOf(number).Is(block.Size)
                & theory.Objects.IsWritable(number).Is(Smt.Of(block.Info.Type?.Innermost.IsConst != true)));
        }

        return number;
    }

    /// <summary>The cells of one lane in one object, and <paramref name="others"/> for any other cell.</summary>
    private Smt Table(Store store, View view, Lane lane, Smt others)
    {
        if (!Fragment.ScalarsOf(view.Element).Any(scalar => Fragment.ClassOf(scalar) == lane.Class))
        {
            return others;
        }

        (Block block, long stride) = (store.Resolve(view.Object), view.Element.Size);
        List<(long Offset, CType Type)> layout =
            Fragment.CellsOf(view.Element, default).FindAll(cell => Fragment.ClassOf(cell.Type) == lane.Class);
        long count = (block.Size - view.Phase) / stride;
        Smt values = 0;
        if (count * layout.Count > Inputs.MostCells)
        {
            // A large input starts as zeros, and is known for as long as it is not written.
            if (!view.Element.IsScalar || block.Info.Kind != ObjectKind.Automatic || Open(start).InSlot(view.Object.Tag) != block)
            {
                return others;
            }

            count = 0;
        }

        for (long at = view.Phase; count-- > 0; at += stride)
        {
            foreach ((long offset, CType type) in layout)
            {
                Smt value = lane.Of(
                    Scalar(store, Representation.Decode(store, store.Gather(block, at + offset, (int)type.Size), 0, type), type));
                values = value.Number == 0 ? values : Smt.If(Heap.Anywhere.Start.Is(at + offset), value, values);
            }
        }

        Smt place = Heap.Anywhere.Start - view.Phase;
        Smt isCell = Smt.Any(layout.Select(cell => place.Modulo(stride).Is(cell.Offset)))
            & place.IsWithin(0, ((block.Size - view.Phase) / stride * stride) - 1);
        return Smt.If(Heap.Anywhere.Block.Is(BlockOf(store, view.Object)) & isCell, values, others);
    }
}
