using Cholera.Typing;

namespace Cholera.Reduction;

/// <summary>Norrish's §2.3 as written: references and updates are kept until any sequence point, which waits for the whole bag.</summary>
internal sealed class NorrishPolicy : Policy
{
    public override bool Interleaves => true;

    public override bool HasGlobalSequencePoints => true;

    public override bool Defers(Expr writer) => true;

    /// <summary><c>mark_ref</c>. The reference also joins the β of each assignment whose right side made it.</summary>
    public override Effects Read(Effects effects, Expr.Load load, Extent extent)
    {
        var reference = new Use(load, extent, Writes: false);
        Refuse(effects.Uses.Where(use => use.Writes), reference);
        return effects.With(reference) with
        {
            Betas = AssignmentsAround(load)
                .Aggregate(effects.Betas, (betas, assignment) => Effects.Insert(betas, reference with { Origin = assignment })),
        };
    }

    /// <summary><c>remove_refs</c>: the right side's references to the target were made in order to compute what is stored.</summary>
    public override Effects Write(Effects effects, Expr writer, Extent extent)
    {
        Extent[] excused = [.. effects.Betas.Where(use => use.Origin == writer).Select(use => use.Extent.Within(extent))];
        effects = effects with { Betas = effects.Betas.RemoveAll(use => use.Origin == writer) };
        foreach (Extent part in excused)
        {
            List<Extent> left = part.IsEmpty ? [] : [part];
            List<Extent> removed = [];
            ImmutableArray<Use> uses = Remove(
                effects.Uses, use => !use.Writes && writer.Contains(use.Origin) && !PlaceOf(writer).Contains(use.Origin), left, removed);
            effects = Forget(effects with { Uses = Remove(uses, use => !use.Writes, left, removed) }, writer, removed);
        }

        return effects;
    }

    /// <summary><c>apply_se</c>.</summary>
    public override Effects Apply(Effects effects, Expr writer, Extent extent)
    {
        var update = new Use(writer, extent, Writes: true);
        Refuse(effects.Uses, update);
        return effects.With(update);
    }

    public override bool MayPass(Effects effects, Expr operand) => effects.Bag.IsEmpty;

    /// <summary><c>clear_se</c>.</summary>
    public override Effects Pass(Effects effects, Expr operand) =>
        effects.Uses.IsEmpty
            ? effects
            : Forget(effects with { Uses = [] }, operand, [.. effects.Uses.Where(use => !use.Writes).Select(use => use.Extent)]);

    private static Expr PlaceOf(Expr writer) => Runtime.Places.AccessedBy(writer)!;

    private static void Refuse(IEnumerable<Use> earlier, Use later)
    {
        if (earlier.FirstOrDefault(use => use.Extent.Overlaps(later.Extent)) is { } conflicting)
        {
            throw Conflicts.Between(conflicting, later).Raise();
        }
    }

    private static IEnumerable<Expr> AssignmentsAround(Expr node)
    {
        for (Expr child = node; child.Parent is { } parent; child = parent)
        {
            if (parent is Expr.Assign or Expr.Update && child != PlaceOf(parent))
            {
                yield return parent;
            }
        }
    }

    /// <summary>References that a step takes away leave the β of each assignment whose right side took the step.</summary>
    private static Effects Forget(Effects effects, Expr step, List<Extent> references)
    {
        ImmutableArray<Use> betas = effects.Betas;
        foreach (Expr assignment in betas.IsEmpty ? [] : AssignmentsAround(step))
        {
            betas = references.Aggregate(betas, (rest, reference) => Remove(rest, use => use.Origin == assignment, [reference], []));
        }

        return effects with { Betas = betas };
    }

    /// <summary>
    /// Bag difference: takes one count of each bit in <paramref name="wanted"/>, and moves what it finds to <paramref name="removed"/>.
    /// </summary>
    private static ImmutableArray<Use> Remove(
        ImmutableArray<Use> uses, Func<Use, bool> isEligible, List<Extent> wanted, List<Extent> removed)
    {
        for (int index = 0; index < wanted.Count;)
        {
            Extent part = wanted[index];
            if (uses.FirstOrDefault(use => isEligible(use) && use.Extent.Overlaps(part)) is not { } found)
            {
                index++;
                continue;
            }

            Extent common = found.Extent.Within(part);
            removed.Add(common);
            wanted.RemoveAt(index);
            wanted.AddRange(part.Without(common));
            uses = found.Extent.Without(common)
                .Aggregate(uses.Remove(found), (rest, extent) => Effects.Insert(rest, found with { Extent = extent }));
        }

        return uses;
    }
}
