using Cholera.Reduction;

namespace Cholera.Exploration;

/// <summary>How to reach an outcome or a fault again.</summary>
internal sealed class Route(Policy policy, Trail? trail)
{
    public Policy Policy { get; } = policy;

    public IReadOnlyList<Choice> Choices { get => field ??= Trail.Flatten(trail); init; }
}
