using Cholera.Typing;

namespace Cholera.Reduction;

/// <summary>ISO C17's sequenced-before (5.1.2.3p3, 6.5p2): the structure of the expression orders two accesses, or nothing does.</summary>
internal sealed class IsoPolicy : Policy
{
    public override bool Interleaves => true;

    /// <summary><c>op=</c> and <c>++</c> are one evaluation with respect to a call (6.5.16.2p3, 6.5.2.4p2).</summary>
    public override bool Defers(Expr writer) => writer is Expr.Assign;

    public override Effects Read(Effects effects, Expr.Load load, Extent extent) => Record(effects, new Use(load, extent, Writes: false));

    public override Effects Write(Effects effects, Expr writer, Extent extent) => Record(effects, new Use(writer, extent, Writes: true));

    public override Effects Pass(Effects effects, Expr operand) =>
        effects.Uses.IsEmpty ? effects : effects with
        {
            Uses = ImmutableArray.CreateRange(
                effects.Uses, use => use.Writes && operand.Contains(use.Origin) ? use with { IsComplete = true } : use),
        };

    private static Effects Record(Effects effects, Use later)
    {
        foreach (Use earlier in effects.Uses)
        {
            if (earlier.Extent.Overlaps(later.Extent) && (IsSideEffect(earlier) || IsSideEffect(later))
                && !IsSequencedBefore(earlier, later))
            {
                throw Conflicts.Between(earlier, later).Raise();
            }
        }

        return effects.With(later);
    }

    private static bool IsSideEffect(Use use) => use.Writes || ((Expr.Load)use.Origin).Place.Type.IsVolatile;

    private static bool IsSequencedBefore(Use earlier, Use later) => later.Origin switch
    {
        // The read of `op=` belongs to its left operand, so no sequence point in the right one comes before it.
        Expr.Update update when update.Source.Contains(earlier.Origin) => !earlier.Writes,
        var outer when outer.Contains(earlier.Origin) => !earlier.Writes || earlier.IsComplete,
        var other => other.CommonAncestor(earlier.Origin) is Expr.Logical or Expr.Conditional or Expr.Comma or Expr.Braces,
    };
}
