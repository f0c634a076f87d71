using Cholera.Diagnostics;

namespace Cholera.Typing.Checking;

/// <summary>Finds the name that a misspelt one was meant to be.</summary>
internal static class Spelling
{
    private const int LongestName = 64;

    public static ProblemException Suggest(Problem problem, string written, IEnumerable<string> names)
    {
        int allowed = written.Length > LongestName ? 0 : written.Length / 3;
        string? nearest = names.Where(name => allowed > 0 && Math.Abs(name.Length - written.Length) <= allowed)
            .Select(name => (Name: name, Distance: Distance(written, name)))
            .Where(candidate => candidate.Distance <= allowed)
            .OrderBy(candidate => candidate.Distance)
            .Select(candidate => candidate.Name)
            .FirstOrDefault();
        return (nearest is null ? problem : problem with { Help = $"did you mean `{nearest}`?" }).Raise();
    }

    /// <summary>The fewest insertions, deletions and replacements that turn one into the other.</summary>
    private static int Distance(string from, string to)
    {
        int[] row = [.. Enumerable.Range(0, to.Length + 1)];
        foreach (char letter in from)
        {
            int diagonal = row[0]++;
            for (int at = 1; at <= to.Length; at++)
            {
                (diagonal, row[at]) = (row[at], Math.Min(diagonal + (letter == to[at - 1] ? 0 : 1), Math.Min(row[at], row[at - 1]) + 1));
            }
        }

        return row[^1];
    }
}
