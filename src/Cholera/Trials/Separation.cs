using Cholera.Typing.Assuming;

namespace Cholera.Trials;

/// <summary>Puts into words what sets some points of a grid apart from others.</summary>
internal static class Separation
{
    private const int MostTerms = 3;
    private const int MostOffset = 4;

    /// <summary>
    /// A clause that holds of all the hits and of none of the misses. Failing that, or on a mere sample, it gives the first hit.
    /// </summary>
    public static string Of(IReadOnlyList<Dial> dials, long?[][] hits, long?[][] misses, bool isFull)
    {
        List<Atom> atoms = isFull ? [.. AtomsOf(dials, [.. hits, .. misses])] : [];
        List<string> alternatives = [];
        for (long?[][] left = hits; alternatives.Count < MostTerms && Conjunction(atoms, left, misses) is { } terms;)
        {
            alternatives.Add(string.Join(" and ", terms.OrderBy(term => term.Rank).Select(term => term.Text)));
            left = [.. left.Where(point => !terms.All(term => term.Holds(point)))];
            if (left.Length == 0)
            {
                return string.Join(", or ", alternatives);
            }
        }

        return string.Join(" and ", dials.Select((dial, index) => Is(dial, hits[0][index]))) + ", for example";
    }

    /// <summary>
    /// Atoms that hold of the first hit and together of no miss. Each is the one that keeps most hits, and then fewest misses.
    /// </summary>
    private static List<Atom>? Conjunction(List<Atom> atoms, long?[][] hits, long?[][] misses)
    {
        List<Atom> terms = [];
        while (misses.Length > 0)
        {
            Atom? best = atoms.Where(atom => atom.Holds(hits[0]) && !misses.All(atom.Holds))
                .MaxBy(atom => hits.All(atom.Holds) ? (2.0, -misses.Count(atom.Holds))
                    : (hits.Count(atom.Holds) / (hits.Count(atom.Holds) + (double)misses.Count(atom.Holds)), hits.Count(atom.Holds)));
            if (best is null || terms.Count > MostTerms || terms.Count(term => term.Rank == best.Rank) > 1)
            {
                return null;
            }

            terms.Add(best);
            (hits, misses) = ([.. hits.Where(best.Holds)], [.. misses.Where(best.Holds)]);
        }

        return terms;
    }

    private static string Is(Dial dial, long? value) =>
        $"`{dial.Name}` is {(dial.IsPointer ? (value is null ? "not null" : "null") : value is null ? "as shown" : $"{value}")}";

    /// <summary>The plainest come first, and win a tie.</summary>
    private static IEnumerable<Atom> AtomsOf(IReadOnlyList<Dial> dials, long?[][] points)
    {
        long?[][] values = [.. dials.Select((_, index) => points.Select(point => point[index]).Distinct().Order().ToArray())];
        int[] all = [.. Enumerable.Range(0, dials.Count)];
        int[] numbers = [.. all.Where(index => dials[index].Start is not null && values[index].Length > 2)];
        (int Left, int Right)[] pairs =
            [.. numbers.SelectMany(left => numbers.Where(right => right > left).Select(right => (left, right)))];
        return
        [
            .. all.Select(at => new Atom(at, $"`{dials[at].Name}` is not {(dials[at].IsPointer ? "null" : "0")}", point => point[at] != 0)),
            .. all.SelectMany(at => values[at].Select(value => new Atom(at, Is(dials[at], value), point => point[at] == value))),
            .. pairs.SelectMany(pair => Relations(dials, pair.Left, pair.Right)),
            .. numbers.SelectMany(at => values[at].SelectMany(value => new Atom[]
            {
                new(at, $"`{dials[at].Name} > {value}`", point => point[at] > value),
                new(at, $"`{dials[at].Name} < {value}`", point => point[at] < value),
                new(at, $"`{dials[at].Name}` is not {value}", point => point[at] != value),
            })),
        ];
    }

    private static IEnumerable<Atom> Relations(IReadOnlyList<Dial> dials, int left, int right)
    {
        return
        [
            Of("==", "", difference => difference == 0),
            Of("!=", "", difference => difference != 0),
            Of("<", "", difference => difference < 0),
            Of(">", "", difference => difference > 0),
            Of("<=", "", difference => difference <= 0),
            Of(">=", "", difference => difference >= 0),
            .. Enumerable.Range(1, MostOffset).SelectMany(offset => new[]
            {
                Of("==", $" + {offset}", difference => difference == offset),
                Of("==", $" - {offset}", difference => difference == -offset),
            }),
        ];

        Atom Of(string symbol, string offset, Func<long?, bool> test) =>
            new(left, $"`{dials[left].Name} {symbol} {dials[right].Name}{offset}`", point => test(point[left] - point[right]));
    }

    private sealed record Atom(int Rank, string Text, Func<long?[], bool> Holds);
}
