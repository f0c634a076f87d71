using Cholera.Reduction;
using Cholera.Typing;

namespace Cholera.Exploration;

/// <summary>How to reach an outcome or a fault again.</summary>
internal sealed class Route(Policy policy, Trail? trail)
{
    public Policy Policy { get; } = policy;

    public IReadOnlyList<Choice> Choices { get => field ??= Trail.Flatten(trail); init; }

    /// <summary>The operator whose operands two routes first take in different orders, and where each route makes that choice.</summary>
    public (Expr Operator, int Index)? PartsFrom(Route other)
    {
        for (int index = 0; index < Math.Min(Choices.Count, other.Choices.Count); index++)
        {
            if (Choices[index] != other.Choices[index] && !(Choices[index] is Choice.Begin && other.Choices[index] is Choice.Begin))
            {
                return (Choices[index], other.Choices[index]) is (Choice.Fire mine, Choice.Fire theirs)
                    && mine.Origin.Owner == theirs.Origin.Owner
                    ? (mine.Origin.CommonAncestor(theirs.Origin), index)
                    : null;
            }
        }

        return null;
    }
}
