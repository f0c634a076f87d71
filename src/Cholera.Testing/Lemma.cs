using FsCheck;
using FsCheck.Fluent;

namespace Cholera.Testing;

/// <summary>A claim's name, and how hard to try to refute it.</summary>
/// <param name="name">Heads the report.</param>
public sealed class Lemma(string name)
{
    /// <summary>For FsCheck's own generators, which a lemma may zip with the kit's.</summary>
    private const int Size = 20;

    /// <summary>The default is 100.</summary>
    public int Cases { get; init; } = 100;

    /// <summary>The same seed gives the same cases. The default is 0.</summary>
    public ulong Seed { get; init; }

    /// <summary>The share of cases, from 0 to 1, that must not be trivial. The default is 0.2.</summary>
    public double LeastNonTrivial { get; init; } = 0.2;

    /// <summary>
    /// Tries the claim on each case, and shrinks the first that refutes it. A claim that throws is refuted, but a case with too many
    /// states to search is only trivial.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException"><see cref="Cases"/> is not positive.</exception>
    public LemmaReport Test<T>(Arbitrary<T> cases, Func<T, Trial> claim)
    {
        ArgumentNullException.ThrowIfNull(cases);
        ArgumentNullException.ThrowIfNull(claim);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(Cases);
        List<Trial> trials = [];
        foreach (T sample in cases.Generator.Sample(numberOfSamples: Cases, seed: new Rnd(Seed), size: Size))
        {
            trials.Add(Attempt(claim, sample));
            if (!trials[^1].Holds)
            {
                return new LemmaReport(name, this, trials, Shrink(cases, claim, sample, trials[^1]));
            }
        }

        return new LemmaReport(name, this, trials, null);
    }

    private static Trial Attempt<T>(Func<T, Trial> claim, T sample)
    {
        try
        {
            return claim(sample);
        }
        catch (TooManyStatesException)
        {
            return new Trial(holds: true) { IsTrivial = true, Label = "too many states to judge" };
        }
        catch (Exception fault) when (fault is not OperationCanceledException)
        {
            return new Trial(holds: false) { Fault = fault };
        }
    }

    /// <summary>A case that is false never gives way to one that throws, nor the reverse: that would be another failure.</summary>
    private static (string, Exception?) Shrink<T>(Arbitrary<T> cases, Func<T, Trial> claim, T sample, Trial failure)
    {
        Type? kind = failure.Fault?.GetType();
        while (cases.Shrinker(sample).Select(simpler => (Sample: simpler, Trial: Attempt(claim, simpler)))
            .FirstOrDefault(tried => !tried.Trial.Holds && tried.Trial.Fault?.GetType() == kind) is { Trial: not null } next)
        {
            (sample, failure) = next;
        }

        return ($"{failure.Subject ?? (object?)sample}", failure.Fault);
    }
}

/// <summary>What a claim says of one case. A <see cref="bool"/> converts to a trial that is not trivial.</summary>
/// <param name="holds">Whether the claim is true of the case.</param>
public sealed class Trial(bool holds)
{
    /// <summary>Whether the claim is true of the case.</summary>
    public bool Holds { get; } = holds;

    /// <summary>The case is no evidence, as when it does not meet a hypothesis.</summary>
    public bool IsTrivial { get; init; }

    /// <summary>The class under which the report counts the case.</summary>
    public string? Label { get; init; }

    /// <summary>What to show as the counterexample, if the claim built its code from the case.</summary>
    public Fragment? Subject { get; init; }

    internal Exception? Fault { get; init; }

    /// <summary>A trial that is not trivial.</summary>
    public static implicit operator Trial(bool holds) => new(holds);
}

/// <summary>A few generated programs have a vast number of orders, and say nothing for or against a claim.</summary>
internal sealed class TooManyStatesException(string message) : InvalidOperationException(message);
