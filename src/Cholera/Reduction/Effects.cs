using Cholera.Machine;
using Cholera.Runtime;
using Cholera.Typing;

namespace Cholera.Reduction;

/// <summary>The bits that an access covers: of an allocation, or of a register, whose name is its slot's complement.</summary>
internal readonly record struct Extent(long Name, long Start, long End)
{
    public bool IsEmpty => Start >= End;

    public static Extent Of(Expr place, Value pointer)
    {
        if (Places.RegisterOf(place) is { } variable)
        {
            return new Extent(~variable.Slot, 0, 1);
        }

        BitField? bits = Places.BitsOf(place);
        long start = (8 * pointer.Bits) + (bits?.Skip ?? 0);
        return new Extent(AllocationName.Identity(pointer.Tag), start, start + (bits?.Width ?? (8 * place.Type.Size)));
    }

    /// <summary>The bits that both cover.</summary>
    public Extent Within(Extent other) =>
        Name == other.Name ? new Extent(Name, Math.Max(Start, other.Start), Math.Min(End, other.End)) : default;

    public bool Overlaps(Extent other) => !Within(other).IsEmpty;

    /// <summary>What is left when a part that lies within this is cut out.</summary>
    public IEnumerable<Extent> Without(Extent part) =>
        new[] { this with { End = part.Start }, this with { Start = part.End } }.Where(rest => !rest.IsEmpty);
}

/// <summary>♣: a write that an assignment has decided on and that memory has not seen.</summary>
internal sealed record SideEffect(Expr Origin, Value Pointer, Value Value)
{
    public Expr Place => Places.AccessedBy(Origin)!;
}

/// <summary>A reference or an update that later accesses may conflict with. A sequence point in its own operand completes it.</summary>
internal sealed record Use(Expr Origin, Extent Extent, bool Writes, bool IsComplete = false);

/// <summary>
/// What a full expression has done so far: the bag of pending side effects, the references and updates, and for each assignment
/// the bag β of references that its right side made, whose origin is the assignment. All are kept in order of origin, so that
/// orders of evaluation that reach the same state write it the same way.
/// </summary>
internal sealed record Effects(ImmutableArray<SideEffect> Bag, ImmutableArray<Use> Uses, ImmutableArray<Use> Betas)
{
    public static Effects None { get; } = new([], [], []);

    public bool AnyPendingIn(Expr operand)
    {
        foreach (SideEffect effect in Bag)
        {
            if (operand.Contains(effect.Origin))
            {
                return true;
            }
        }

        return false;
    }

    public Effects With(SideEffect effect) =>
        this with { Bag = Bag.Insert(Bag.Count(other => other.Origin.Id < effect.Origin.Id), effect) };

    public Effects With(Use use) => this with { Uses = Insert(Uses, use) };

    public static ImmutableArray<Use> Insert(ImmutableArray<Use> uses, Use use)
    {
        int index = uses.Length;
        while (index > 0 && KeyOf(uses[index - 1]).CompareTo(KeyOf(use)) > 0)
        {
            index--;
        }

        return uses.Insert(index, use);

        // One β has references to many objects.
        static (int, long, long, long) KeyOf(Use use) => (use.Origin.Id, use.Extent.Start, use.Extent.End, use.Extent.Name);
    }

    public void Describe(Description description)
    {
        description.Add(((long)Bag.Length << 32) + Uses.Length);
        foreach (SideEffect effect in Bag)
        {
            description.Add(effect.Origin.Id);
            description.Add(effect.Pointer);
            description.Add(effect.Value);
        }

        foreach (Use use in Betas.IsEmpty ? Uses : Uses.AddRange(Betas))
        {
            description.Add(((long)use.Origin.Id << 2) + (use.Writes ? 2 : 0) + (use.IsComplete ? 1 : 0));
            description.AddName(use.Extent.Name);
            description.Add(use.Extent.Start);
            description.Add(use.Extent.End);
        }
    }
}
