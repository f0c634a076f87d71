using System.Globalization;

namespace Cholera.Testing;

/// <summary>What testing a lemma found.</summary>
public sealed class LemmaReport
{
    private readonly string text;

    internal LemmaReport(string name, Lemma lemma, List<Trial> trials, (string Code, Exception? Fault)? refutation)
    {
        int telling = trials.Count(trial => !trial.IsTrivial);
        (Counterexample, Fault) = (refutation?.Code, refutation?.Fault);
        Passed = refutation is null && telling >= lemma.LeastNonTrivial * trials.Count;
        string share = $"{Percent(telling, trials.Count)} non-trivial";
        IEnumerable<string> distribution = trials.Select(trial => trial.Label).OfType<string>().CountBy(label => label)
            .OrderByDescending(count => count.Value).ThenBy(count => count.Key, StringComparer.Ordinal)
            .Select(count => $"  {Percent(count.Value, trials.Count),4} {count.Key}");
        string?[] lines =
            refutation is not null
                ? [$"{name}: refuted by case {trials.Count} of seed {lemma.Seed}", $"  {Counterexample}", Fault?.ToString()]
            : Passed ? [$"{name}: passed {trials.Count} cases, {share}", .. distribution]
            : [$"{name}: inconclusive, {share} where {Percent(lemma.LeastNonTrivial, 1)} must be", .. distribution];
        text = string.Join('\n', lines.OfType<string>());
    }

    /// <summary>No case refuted the lemma, and enough were not trivial.</summary>
    public bool Passed { get; }

    /// <summary>The shrunk case that refutes the lemma, if there is one. A fragment is shown ready for <c>cholera check -e</c>.</summary>
    public string? Counterexample { get; }

    /// <summary>What the claim threw on the counterexample, if it did not return.</summary>
    public Exception? Fault { get; }

    /// <summary>The result, then the counterexample or the distribution of the cases' labels.</summary>
    public override string ToString() => text;

    private static string Percent(double part, int whole) => string.Create(CultureInfo.InvariantCulture, $"{100 * part / whole:0}%");
}
