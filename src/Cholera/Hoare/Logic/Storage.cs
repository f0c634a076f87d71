using Cholera.Machine;

namespace Cholera.Hoare;

/// <summary>Says whether a cell of a lane, at <see cref="Heap.Anywhere"/>, may change.</summary>
internal delegate Smt Footprint(Lane lane);

/// <summary>
/// The ways in which memory changes. Classes of scalars are kept apart, as 6.5p7 allows, but for its exceptions: a pointer to a
/// character type that comes from outside may view any object, and one to an integer may view the type of the other sign.
/// </summary>
/// <param name="script">Where memories are defined.</param>
/// <param name="objects">The objects.</param>
/// <param name="viewers">The classes of integers that a pointer from outside points to.</param>
internal sealed class Storage(Script script, Objects objects, HashSet<string> viewers)
{
    /// <summary>The types of the cells that have been written, which are all that a frame condition need look at.</summary>
    public List<CType> Written { get; } = [];

    /// <summary>Some cell may hold <see cref="Objects.Poison"/>.</summary>
    public bool HasUnsetCells { get; private set; }

    public bool MayAlias(CType one, CType other) =>
        Fragment.ClassOf(one) != Fragment.ClassOf(other) && (Views(one, other) || Views(other, one));

    /// <summary>Whether objects of two types may have a byte in common.</summary>
    public bool MayShare(CType one, CType other) =>
        Fragment.ScalarsOf(one).Any(scalar => Covering(other, Smt.True)(new Lane(scalar)) == Smt.True);

    /// <summary>The cells that a write to a region may change.</summary>
    public Footprint Covering(Region region) => lane =>
        Fragment.ScalarsOf(region.Type).Any(scalar => Fragment.ClassOf(scalar) == lane.Class) ? region.Contains(Heap.Anywhere)
        : Fragment.ScalarsOf(region.Type).Any(scalar => MayAlias(scalar, lane.Type)) ? region.Overlaps(new Region(Heap.Anywhere, lane.Type))
        : Smt.False;

    /// <summary>The cells that a write of a type, somewhere in the objects that <paramref name="where"/> holds of, may change.</summary>
    public Footprint Covering(CType? type, Smt where) => lane => where & Smt.Of(
        type is null || Fragment.ScalarsOf(type).Any(scalar => Fragment.ClassOf(scalar) == lane.Class || MayAlias(scalar, lane.Type)));

    /// <summary>Holds of every object that a pointer can reach and write.</summary>
    public Smt Reachable() =>
        objects.IsWritable(Heap.Anywhere.Block) & Smt.All(objects.Hidden.Select(hidden => !Heap.Anywhere.Block.Is(hidden)));

    public void NoteWritten(CType type) =>
        Written.AddRange(
            [.. Fragment.ScalarsOf(type).Where(scalar => !Written.Any(known => Fragment.ClassOf(known) == Fragment.ClassOf(scalar)))]);

    public Heap Write(Heap heap, Address at, CType type, Datum value)
    {
        NoteWritten(type);
        var viewed = new Region(at, type);
        heap = viewers.Count == 0 ? heap : Havoc(heap, lane => Fragment.ScalarsOf(type).Any(scalar => MayAlias(scalar, lane.Type))
            ? viewed.Overlaps(new Region(Heap.Anywhere, lane.Type))
            : Smt.False);
        return Place(heap, at, type, value);
    }

    /// <summary>Gives a whole object its first value. What an initialiser leaves out is zero, and with none all is uninitialised.</summary>
    public Heap Initialise(Heap heap, Address at, CType type, Datum? value)
    {
        HasUnsetCells |= value is null;
        HashSet<string> classes = [.. Fragment.ScalarsOf(type).Select(Fragment.ClassOf)];
        heap = value is not (null or Compound) ? heap : heap.With((lane, old) => classes.Contains(lane.Class)
            ? Smt.If(Heap.Anywhere.Block.Is(at.Block), value is null && !lane.IsOffset ? objects.Poison : 0, old)
            : old);
        return value is null ? heap : Place(heap, at, type, value);
    }

    /// <summary>The cells of a footprint take any values. One that was uninitialised may stay so.</summary>
    public Heap Havoc(Heap heap, Footprint footprint)
    {
        (Heap fresh, bool hasUnsetCells) = (Heap.Arbitrary(script, objects), HasUnsetCells);
        Heap changed = !hasUnsetCells ? fresh : heap.With((lane, old) => lane.IsOffset ? fresh.Read(lane, Heap.Anywhere) : Smt.If(
            old.Is(objects.Poison) & Smt.Apply(script.Function(2, "Bool"), Heap.Parameters), old, fresh.Read(lane, Heap.Anywhere)));
        return Blend(heap, changed, footprint);
    }

    /// <summary>The memory that is <paramref name="changed"/> within a footprint, and <paramref name="heap"/> elsewhere.</summary>
    public static Heap Blend(Heap heap, Heap changed, Footprint footprint) => heap.With((lane, old) =>
        footprint(lane) is var inside && inside == Smt.False ? old : Smt.If(inside, changed.Read(lane, Heap.Anywhere), old));

    /// <summary>The formula that two memories agree outside a footprint, on the cells of some types.</summary>
    public static Smt Agree(Heap before, Heap after, IEnumerable<CType> types, Footprint footprint) => Smt.All(
        types.SelectMany(Lane.Of).Select(lane => Smt.Quantify(
            isUniversal: true, Heap.Parameters, after.Read(lane, Heap.Anywhere).Is(before.Read(lane, Heap.Anywhere)) | footprint(lane))));

    private static Heap Place(Heap heap, Address at, CType type, Datum value) => heap.With((lane, old) =>
        Compound.Flatten(0, type, value).Where(cell => Fragment.ClassOf(cell.Type) == lane.Class).ToArray() is [_, ..] cells
            ? Smt.If(
                Heap.Anywhere.Block.Is(at.Block),
                cells.Aggregate(
                    old, (others, cell) => Smt.If(Heap.Anywhere.Start.Is(at.Offset + cell.Offset), lane.Of(cell.Value), others)),
                old)
            : old);

    private bool Views(CType viewer, CType viewed) => viewer is IntegerType integer && viewers.Contains(Fragment.ClassOf(viewer))
        && (integer.IsCharacter || integer.Kind == (viewed as IntegerType)?.Kind);
}
