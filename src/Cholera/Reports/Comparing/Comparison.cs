using System.Text;
using Cholera.Diagnostics;

namespace Cholera.Reports;

/// <summary>One check of the input, named by its semantics or its target.</summary>
internal sealed record Column(string Name, Report Report)
{
    /// <summary>Why it is no program here, or why the search stopped.</summary>
    public Diagnostic? Error => Report.Diagnostics.FirstOrDefault(diagnostic => diagnostic.Problem.Kind != ProblemKind.Warning);

    /// <summary>It may have ends that were not found.</summary>
    public bool IsPartial => Error is not null && Report.Verdict != Verdict.Invalid;
}

/// <summary>One way to end, an outcome or an undefined behaviour, and the names of the columns and builds that have it.</summary>
internal sealed class Row(Outcome? outcome, Finding? finding)
{
    public Outcome? Outcome { get; } = outcome;

    public Finding? Finding { get; } = finding;

    public HashSet<string> Names { get; } = [];
}

/// <summary>What one compiler's build did. If it was not built or was stopped, <paramref name="Failure"/> says why.</summary>
internal sealed record NativeRun(string Name, Outcome? Outcome, string? Failure)
{
    /// <summary>What a shell reports for a process that SIGABRT ends.</summary>
    private const int Aborted = 134;

    /// <summary>An abort loses what is still in the buffers, and the words of a failed assertion are the library's own.</summary>
    public bool Gave(Outcome allowed) => Outcome is { } own && allowed.End switch
    {
        Ending.Exit => own.Status == allowed.Status && own.Value == allowed.Value && own.Changed.SequenceEqual(allowed.Changed)
            && own.StdoutBytes.Span.SequenceEqual(allowed.StdoutBytes.Span) && own.StderrBytes.Span.SequenceEqual(allowed.StderrBytes.Span),
        Ending.Abort => own.Status == Aborted && allowed.StdoutBytes.Span.StartsWith(own.StdoutBytes.Span),
        _ => false,
    };
}

/// <summary>A table of the ways in which one input ends, against semantics or targets, and perhaps against native builds.</summary>
internal sealed class Comparison
{
    public Comparison(IReadOnlyList<Column> columns, Column reference, bool isOfTargets, IReadOnlyList<NativeRun> builds)
    {
        (Columns, Reference, IsOfTargets, Builds) = (columns, reference, isOfTargets, builds);
        OrderedDictionary<object, Row> rows = [];
        foreach (Column column in columns)
        {
            column.Report.Undefined.ToList().ForEach(finding => Mark(rows, new Row(null, finding), column.Name));
        }

        foreach (Column column in columns)
        {
            column.Report.Outcomes.ToList().ForEach(outcome => Mark(rows, new Row(outcome, null), column.Name));
        }

        foreach (NativeRun build in builds.Where(build => build.Outcome is not null))
        {
            Row[] given = [.. rows.Values.Where(row => row.Outcome is { } outcome && build.Gave(outcome))];
            Array.ForEach(given.Length > 0 ? given : [new Row(build.Outcome, null)], row => Mark(rows, row, build.Name));
        }

        Rows = [.. rows.Values];
    }

    public IReadOnlyList<Column> Columns { get; }

    /// <summary>The column whose outcomes a build is inside or outside of.</summary>
    public Column Reference { get; }

    public bool IsOfTargets { get; }

    public IReadOnlyList<NativeRun> Builds { get; }

    public IReadOnlyList<Row> Rows { get; }

    /// <summary>Null if that is not known, since some search was stopped.</summary>
    public bool? Agrees =>
        Groups().Count > 1 ? false : Columns.Any(column => column.IsPartial) ? null : true;

    /// <summary>The columns whose search was finished, with those that have the same verdict and rows together.</summary>
    public List<Column[]> Groups() =>
        [.. Columns.Where(column => !column.IsPartial)
            .GroupBy(column => (column.Report.Verdict, string.Concat(Rows.Select(row => row.Names.Contains(column.Name) ? 'x' : '-'))))
            .Select(group => group.ToArray())];

    /// <summary><c>inside</c>, <c>outside</c>, <c>unknown</c> if the reference has only some of its outcomes, or <c>failed</c>.</summary>
    public string StandingOf(NativeRun build) =>
        build.Outcome is null ? "failed"
        : Reference.Report.Outcomes.Any(build.Gave) ? "inside"
        : Reference.IsPartial ? "unknown"
        : "outside";

    private static void Mark(OrderedDictionary<object, Row> rows, Row row, string name)
    {
        object key = row.Outcome is { } outcome
            ? (outcome.End, outcome.Status, outcome.Value, string.Concat(outcome.Changed),
                Encoding.Latin1.GetString(outcome.StdoutBytes.Span), Encoding.Latin1.GetString(outcome.StderrBytes.Span))
            : (row.Finding!.Kind, row.Finding.Location?.ToString());
        rows.TryAdd(key, row);
        rows[key].Names.Add(name);
    }
}
