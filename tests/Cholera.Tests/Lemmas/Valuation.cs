using Cholera.Testing;
using Cholera.Typing;
using FsCheck;
using FsCheck.Fluent;

namespace Cholera.Tests.Lemmas;

/// <summary>A state as the Hoare logic sees it: a value for each of the kit's variables. An assertion is a set of them.</summary>
internal sealed class Valuation(ImmutableSortedDictionary<string, string> values) : IEquatable<Valuation>
{
    private const int MostStates = 5000;

    private readonly string text = string.Concat(values);

    public static Valuation Initial { get; } = new(
        Paths.Sample(Fragment.Of($"{string.Concat(Prelude.Variables.Select(name => $"(void)&{name}; "))}"), Semantics.C17, count: 1)
            .Last(state => state.Result is null).Variables.ToImmutableSortedDictionary());

    public static Arbitrary<Valuation> Any => Arb.From(
        Gen.Choose(0, 3).ArrayOf(3)
            .Select(numbers => Initial.With("xyz".Zip(numbers, (name, number) => KeyValuePair.Create($"{name}", $"{number}")))),
        state => state.Equals(Initial) ? [] : [Initial]);

    /// <summary>The stepper lists the static variables last.</summary>
    public static Valuation Of(Execution state) => Initial.With(state.Variables.TakeLast(state.Subject.Program!.Snippet!.Variables.Length));

    public Fragment Starts(Fragment code) => code.With(values);

    /// <summary>Each way in which a statement ends from here, with the state then. An undefined execution has none.</summary>
    public HashSet<(Interrupt Way, Valuation State)> Execute(Fragment statement, Semantics semantics) =>
    [
        .. Starts(Fragment.Of($"int way = 0; for (;; way = 2) {{ if (way) break; way = 1; {statement} way = 3; break; }} way"))
            .Check(semantics).Outcomes.Select(outcome => (outcome.Value switch
            {
                "1" => Interrupt.Break,
                "2" => Interrupt.Continue,
                "3" => Interrupt.None,
                _ => Interrupt.Return,
            }, With(outcome.Changed.Where(variable => variable.Key != "way")))),
    ];

    /// <summary>The states in which an evaluation of the guard from here ends with that truth value.</summary>
    public HashSet<Valuation> Evaluate(Fragment guard, bool truth, Semantics semantics) =>
    [
        .. Starts(guard).Check(semantics).Outcomes.Where(outcome => outcome.Value != "0" == truth).Select(outcome => With(outcome.Changed)),
    ];

    /// <summary>The least assertion that holds here and that <paramref name="step"/> preserves.</summary>
    public HashSet<Valuation> Closure(Func<Valuation, IEnumerable<Valuation>> step)
    {
        HashSet<Valuation> closure = [this];
        for (Queue<Valuation> rest = new([this]); rest.TryDequeue(out Valuation? state);)
        {
            // Every loop is bounded, so only a broken engine gets here, and the lemma must then fail and not hang.
            Assert.InRange(closure.Count, 1, MostStates);
            foreach (Valuation next in step(state).Where(closure.Add))
            {
                rest.Enqueue(next);
            }
        }

        return closure;
    }

    public bool Equals(Valuation? other) => text == other?.text;

    public override bool Equals(object? obj) => Equals(obj as Valuation);

    public override int GetHashCode() => text.GetHashCode(StringComparison.Ordinal);

    public override string ToString() => text;

    private Valuation With(IEnumerable<KeyValuePair<string, string>> changed) => new(values.SetItems(changed));
}
