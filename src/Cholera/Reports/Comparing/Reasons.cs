using Cholera.Diagnostics;
using Cholera.Machine;
using Cholera.Reduction;

namespace Cholera.Reports;

/// <summary>
/// Says why the columns of a comparison differ. Each sentence has a fact that is read off the table, and a rule in which just those
/// columns differ. A column whose search was stopped gives no such fact.
/// </summary>
internal sealed class Reasons(Comparison table)
{
    private static readonly Trait[] Traits =
    [
        new("byte order", target => target.IsBigEndian ? "big-endian" : "little-endian"),
        new("size of `int`", target => $"{target.Int.Size} bytes"),
        new("size of `long`", target => $"{target.Long.Size} bytes"),
        new("size of a pointer", target => $"{target.PointerBytes} bytes"),
        new("size of `long double`", target => $"{target.LongDouble.Size} bytes"),
        new("size of `wchar_t`", target => $"{target.WCharT.Size} bytes"),
    ];

    public List<string> All()
    {
        List<string> sentences = table.Agrees switch
        {
            true => [$"The {(table.IsOfTargets ? "targets" : "four semantics")} agree."],
            false => [.. table.IsOfTargets ? OfTargets() : OfSemantics().DefaultIfEmpty(Split())],
            null => [],
        };
        foreach (IGrouping<string, Column> stopped in table.Columns.Where(column => column.Error is not null).GroupBy(Stop))
        {
            sentences.Add($"Under {List(stopped.Select(column => column.Name))}, {stopped.Key}.");
        }

        sentences.AddRange(OfBuilds());
        return sentences;
    }

    private static string Stop(Column column) =>
        (column.IsPartial ? "some ends may be missing: " : "it is not a program: ") + column.Error!.Message
        + (column.Error.Location is { } place ? $" ({place})" : "") + (column.Error.Help is { } help ? $"; {help}" : "");

    private static string List(IEnumerable<string> names) => names.ToArray() switch
    {
        [var only] => only,
        var several => $"{string.Join(", ", several[..^1])} and {several[^1]}",
    };

    private static bool IsConflict(Row row) => row.Finding is { } finding && Conflicts.IsSequencing(finding.Problem);

    private static bool IsUninitialised(Row row) =>
        row.Finding?.Problem.Behaviour is { } kind && (kind == Faults.UninitialisedRead || kind == Faults.IndeterminateValue);

    /// <summary>The read stands within the target of the write, as in <c>a[a[0]] = 1</c>.</summary>
    private static bool ReadsInTarget(Row row) =>
        row.Finding?.Problem is { Span: var target, Notes: [{ Span: var read }, ..] } problem
        && problem.Behaviour == Faults.UnsequencedReadWrite && problem.Notes[0].Span.File == target.File
        && target.Start <= read.Start && read.End <= target.End && read.End - read.Start < target.End - target.Start;

    private static string Ends(Row[] rows) => rows.Length == 1 ? "an end" : $"{rows.Length} ends";

    private bool IsFinished(string name) => table.Columns.Any(column => column.Name == name && column.Error is null);

    /// <summary>The rows of one finished column that another lacks.</summary>
    private Row[] Only(string having, string lacking) =>
        IsFinished(having) && IsFinished(lacking)
            ? [.. table.Rows.Where(row => row.Names.Contains(having) && !row.Names.Contains(lacking))]
            : [];

    private string Split() =>
        $"The results fall into groups: {string.Join("; ", table.Groups().Select(group => List(group.Select(column => column.Name))))}.";

    private IEnumerable<string> OfSemantics()
    {
        string[] conflicted = [.. table.Columns.Select(column => column.Name)
            .Where(name => table.Rows.Any(row => IsConflict(row) && row.Names.Contains(name)))];
        if (conflicted.Length > 0)
        {
            yield return $"{List(conflicted)} {(conflicted.Length == 1 ? "finds" : "find")} two accesses to one object with no sequence "
                + "point between; asm and montages apply each side effect at once, and have no rule against that.";
        }

        Row[] stricter = Only("norrish", "c17");
        Row[] laxer = Only("c17", "norrish");
        if (stricter.Any(ReadsInTarget))
        {
            yield return "norrish excuses only the reads on an assignment's right side, where c17 orders the store after the reads "
                + "that find its target too.";
        }
        else if (laxer.Any(row => IsConflict(row) && row.Finding!.Problem.Label == Conflicts.ReadLabel))
        {
            yield return "c17 counts a volatile read as a side effect, and norrish has no `volatile`.";
        }
        else if (stricter.Concat(laxer).Any(IsConflict))
        {
            yield return "c17 judges two accesses by where they stand in the expression, and norrish by whether any sequence point "
                + "happened to pass between them.";
        }

        // A conflict cuts an execution short, so what a column with one lacks says nothing about its orders.
        if (stricter.Any(IsUninitialised))
        {
            yield return "norrish makes every read of uninitialised memory undefined, where the others let it be copied.";
        }
        else if (conflicted.Length == 0 && stricter.Length > 0)
        {
            yield return $"norrish has {Ends(stricter)} that c17 lacks: it lets a call run between the read and the store of `++` or "
                + "`op=`, which c17 makes one evaluation.";
        }

        if (conflicted.Length == 0 && !stricter.Any(IsUninitialised) && laxer.Length > 0)
        {
            yield return $"c17 has {Ends(laxer)} that norrish lacks: a sequence point of c17 waits only for its own operand's side "
                + "effects, and one of norrish for all.";
        }

        if (Only("c17", "asm").Where(row => !IsConflict(row)).ToArray() is { Length: > 0 } interleaved)
        {
            yield return $"c17 has {Ends(interleaved)} that asm lacks: c17 may interleave operands, put off a store and reorder "
                + "an initialiser list, where asm evaluates each operand whole, stores at once and keeps a list's order.";
        }

        if (Only("asm", "montages") is { Length: > 0 } mixed)
        {
            yield return $"asm has {Ends(mixed)} that montages lacks: asm picks an order afresh at each operator and call, where "
                + "montages has one order of operands for the whole run and takes arguments from left to right.";
        }
    }

    /// <summary>Looks for one trait, or else two, that part the targets just as the results do.</summary>
    private IEnumerable<string> OfTargets()
    {
        (Target Target, int Group)[] targets =
            [.. table.Groups().SelectMany((group, index) => group.Select(column => (Target.Named(column.Name)!, index)))];
        bool Parts(Func<Target, string> trait) =>
            targets.All(one => targets.All(other => trait(one.Target) == trait(other.Target) == (one.Group == other.Group)));

        IEnumerable<Trait> candidates = Traits.Concat(Traits.SelectMany((one, index) => Traits[(index + 1)..].Select(other =>
            new Trait($"{one.Name} and the {other.Name}", target => $"{one.Value(target)} and {other.Value(target)}"))));
        foreach ((string name, Func<Target, string> value) in candidates.Where(trait => Parts(trait.Value)))
        {
            IEnumerable<string> parts = targets.GroupBy(entry => value(entry.Target), entry => entry.Target.Name)
                .Select(group => $"{group.Key} on {List(group)}");
            return [$"The results go with the {name}: {string.Join("; ", parts)}."];
        }

        return [Split()];
    }

    private IEnumerable<string> OfBuilds()
    {
        string reference = table.Reference.Name;
        foreach (IGrouping<(string, string?), NativeRun> group in table.Builds.GroupBy(build => (table.StandingOf(build), build.Failure)))
        {
            string builds = List(group.Select(build => build.Name));
            yield return (group.Key, table.Reference.Report.Verdict) switch
            {
                ((_, { } failure), _) => $"{builds}: {failure}.",
                (("inside", _), _) => $"{builds} ended in a way that {reference} has.",
                (_, Verdict.Undefined) => $"{builds} ended outside the set of {reference}, as a program with undefined behaviour may.",
                (_, Verdict.Invalid) => $"{builds} built what is no program under {reference}.",
                (("unknown", _), _) => $"{builds} ended in a way that the unfinished search under {reference} had not found.",
                _ => $"{builds} ended outside the set of {reference}. The program may rest on the target, the library, the clock or "
                    + "addresses; if it does not, the compiler or this semantics is wrong about it.",
            };
        }
    }

    private sealed record Trait(string Name, Func<Target, string> Value);
}
