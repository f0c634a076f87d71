using Cholera.Machine;
using Cholera.Typing;

namespace Cholera.Analysis.Lint;

/// <summary>When two lvalues share an object: always, if there are no conditions.</summary>
/// <param name="Conditions">All must hold.</param>
/// <param name="NeedsAliasing">It needs a pointer to lead where its spelling does not say.</param>
internal sealed record Overlap(ImmutableArray<string> Conditions, bool NeedsAliasing)
{
    /// <summary>Null if they never do, or only through a pointer of another type.</summary>
    public static Overlap? Of(Expr place, Designation one, Expr otherPlace, Designation other)
    {
        bool hasOneStart = one.Variable is not null ? one.Variable == other.Variable
            : other.Source is not null && Forms.AreSame(one.Source!, other.Source);
        return (hasOneStart ? Follow(place, one, otherPlace, other) : null)
            ?? (MayAlias(place, one, otherPlace, other)
                ? new Overlap([AliasOf(place, one, otherPlace, other)], NeedsAliasing: true)
                : null);
    }

    public static string AreOne(Expr place, Expr other) =>
        Forms.Spell(place) == Forms.Spell(other)
            ? $"{Forms.Quote(place)} is the same object both times"
            : $"{Forms.Quote(place)} and {Forms.Quote(other)} are one object";

    private static Overlap? Follow(Expr place, Designation one, Expr otherPlace, Designation other)
    {
        ImmutableArray<string> conditions = [];
        int shared = Math.Min(one.Steps.Count, other.Steps.Count);
        for (int index = 0; index < shared; index++)
        {
            switch (one.Steps[index], other.Steps[index])
            {
                case (Step.Member left, Step.Member right) when ReferenceEquals(left.Field, right.Field):
                case (Step.Through first, Step.Through second) when first.Size == second.Size:
                    break;
                case (Step.Element left, Step.Element right) when HaveSameTerms(left, right):
                    if (left.Constant != right.Constant)
                    {
                        return null;
                    }

                    break;
                case (Step.Element left, Step.Element right):
                    string condition =
                        $"`{(left.Terms.IsEmpty ? $"{Spell(right)} == {Spell(left)}" : $"{Spell(left)} == {Spell(right)}")}`";
                    conditions = conditions.Add(Spell(left) == Spell(right) ? $"`{Spell(left)}` has the same value both times" : condition);
                    break;
                case (Step.Member { Record: { IsUnion: true } union }, Step.Member right) when union == right.Record:
                    return one.Steps.Skip(index).Concat(other.Steps.Skip(index)).Any(step => step is Step.Through) ? null
                        : (BitsOf(place, one.Steps.Skip(index)), BitsOf(otherPlace, other.Steps.Skip(index))) is not ({ } mine, { } theirs)
                            ? new Overlap(conditions.Add($"{Forms.Quote(place)} overlaps {Forms.Quote(otherPlace)}"), false)
                        : mine.Start < theirs.End && theirs.Start < mine.End ? new Overlap(conditions, false)
                        : null;
                default:
                    return null;
            }
        }

        return one.Steps.Skip(shared).Concat(other.Steps.Skip(shared)).Any(step => step is Step.Through)
            ? null
            : new Overlap(conditions, false);
    }

    /// <summary>The bits of the enclosing object that some steps lead to, if no index varies.</summary>
    private static (long Start, long End)? BitsOf(Expr place, IEnumerable<Step> steps)
    {
        long start = 0;
        foreach (Step step in steps)
        {
            if (step is Step.Element { Terms.IsEmpty: false })
            {
                return null;
            }

            start += step switch
            {
                Step.Member member => (8 * member.Field.Offset) + (member.Field.Bits?.Skip ?? 0),
                Step.Element element => 8 * element.Constant * element.Size,
                _ => 0,
            };
        }

        return (start, start + (Runtime.Places.BitsOf(place)?.Width ?? (8 * place.Type.Size)));
    }

    private static bool HaveSameTerms(Step.Element one, Step.Element other)
    {
        List<(Expr Value, bool IsNegative)> rest = [.. other.Terms];
        foreach ((Expr value, bool isNegative) in one.Terms)
        {
            int index = rest.FindIndex(term => term.IsNegative == isNegative && Forms.AreSame(term.Value, value));
            if (index < 0)
            {
                return false;
            }

            rest.RemoveAt(index);
        }

        return rest.Count == 0;
    }

    private static string Spell(Step.Element index)
    {
        if (index is { Written: { } written, Terms.IsEmpty: false })
        {
            return Forms.Operand(written);
        }

        string sum = string.Concat(index.Terms.Select(term => (term.IsNegative ? " - " : " + ") + Forms.Operand(term.Value)))
            + (index.Constant < 0 ? $" - {-index.Constant}" : index.Constant > 0 || index.Terms.IsEmpty ? $" + {index.Constant}" : "");
        return (sum[1] == '-' ? "-" : "") + sum[3..];
    }

    private static bool MayAlias(Expr place, Designation one, Expr otherPlace, Designation other)
    {
        bool haveOneType = (place.Type, otherPlace.Type) is (IntegerType left, IntegerType right)
            ? left.Kind == right.Kind
            : Compatibility.Holds(place.Type.Unqualified, otherPlace.Type.Unqualified);
        return haveOneType && (CanReach(one, other) || CanReach(other, one)) && !DifferOnlyAtEnd(one, other);
    }

    /// <summary>
    /// Whether the last pointer of one may point to where the other is. A member is never a whole variable, or another member.
    /// </summary>
    private static bool CanReach(Designation one, Designation other) =>
        one.IsIndirect && (other.IsIndirect || other.Variable is { IsInMemory: true })
        && (one.Steps[^1] is not Step.Member member
            || (other.Steps is [.., Step.Member theirs] && ReferenceEquals(member.Field, theirs.Field)));

    /// <summary>Two lvalues that leave one pointer by different ways are apart wherever it points.</summary>
    private static bool DifferOnlyAtEnd(Designation one, Designation other) =>
        (LastPointerOf(one), LastPointerOf(other)) is ({ } left, { } right) && Forms.AreSame(left, right);

    private static Expr? LastPointerOf(Designation designation) => designation.Steps.OfType<Step.Through>().LastOrDefault()?.Pointer;

    private static string AliasOf(Expr place, Designation one, Expr otherPlace, Designation other) => (Plain(one), Plain(other)) switch
    {
        ({ } left, { } right) => $"`{Forms.Operand(left)} == {Forms.Operand(right)}`",
        ({ } pointer, null) => $"{Forms.Quote(pointer)} points to {Forms.Quote(otherPlace)}",
        (null, { } pointer) => $"{Forms.Quote(pointer)} points to {Forms.Quote(place)}",
        _ => AreOne(place, otherPlace),
    };

    /// <summary>The <c>p</c> of <c>*p</c>.</summary>
    private static Expr? Plain(Designation designation) =>
        designation.Steps is [.., Step.Through through, Step.Element { IsZero: true }] ? through.Pointer : null;
}
