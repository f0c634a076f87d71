using Cholera.Reduction;
using Cholera.Testing;

namespace Cholera.Tests.Lemmas;

/// <summary>Executions of the stepper that choose each step at random. A program has too many states to visit all.</summary>
internal static class Paths
{
    private const int MostSteps = 200_000;

    /// <summary>The states of some executions, from the first to the last. The choices depend on the fragment alone.</summary>
    public static IEnumerable<Execution> Sample(Fragment fragment, Semantics semantics, int count = 2)
    {
        var random = new Random(fragment.Text.Aggregate(0, (hash, letter) => (31 * hash) + letter));
        IReadOnlyList<Execution> starts = Execution.Start(fragment.Source, new CheckOptions { Semantics = semantics });
        for (int path = 0; path < count; path++)
        {
            Execution state = starts[path % starts.Count];
            yield return state;
            for (int taken = 0; state.Successors() is [_, ..] steps; taken++)
            {
                Assert.True(taken < MostSteps, "generated code terminates, and this execution does not");

                // Left to an even chance, a side effect would seldom stay in the bag for long.
                Transition[] patient = [.. steps.Where(step => step.Redex.Rule != Rule.ApplySideEffect)];
                IReadOnlyList<Transition> choices = path % 2 == 1 && patient.Length > 0 ? patient : steps;
                yield return state = choices[random.Next(choices.Count)].Next;
            }
        }
    }
}
