using Cholera.Diagnostics;
using Cholera.Reports;
using Cholera.Typing;

namespace Cholera.Playground;

/// <summary>A report, as the page shows it.</summary>
internal sealed record Answer(
    string Verdict, bool IsComplete, Remark[] Remarks, int OutcomeCount, OutcomeRow[] Outcomes, Mark[] Deciding, string[] Assumed,
    string? Tried, string? When, Remark[] Conditions, long States, long Steps, string Text)
{
    private const int MostOutcomes = 200;
    private const int MostRemarks = 24;
    private const int MostDeciding = 3;

    public static Answer Of(Report report)
    {
        Expr[] deciding = report.Outcomes.Count > 1 ? [.. OrderText.Deciding(report.Outcomes).Take(MostDeciding)] : [];
        IEnumerable<Remark> remarks = report.Undefined
            .Select((finding, index) => Remark.Of(finding.Problem, finding.Calls) with { Fault = finding.Route is null ? null : index })
            .Concat(report.Diagnostics.Select(diagnostic => Remark.Of(diagnostic.Problem, [])).OrderBy(remark => remark.Kind == "warning"));
        return new Answer(
            JsonReport.Word(report.Verdict),
            report.IsComplete,
            [.. remarks.OrderBy(remark => remark.Kind != "invalid").Take(MostRemarks)],
            report.Outcomes.Count,
            [.. report.Outcomes.Take(MostOutcomes).Select(outcome => OutcomeRow.Of(outcome, report.IsOfExpression, deciding))],
            [.. deciding.Select(node => Mark.Of(node.Span, "the order here decides")).OfType<Mark>()],
            [.. report.Assumed],
            report.Tried,
            report.When,
            [.. report.Conditions.Take(MostRemarks)
                .Select(condition => Remark.Of(Problem.Undefined(condition.Kind, $"undefined if {condition.Text}", condition.Span), []))],
            report.Statistics.States,
            report.Statistics.Steps,
            report.ToText());
    }
}

/// <summary>One outcome, with the order that its route takes at each deciding operator.</summary>
internal sealed record OutcomeRow(string Summary, string[] Orders, string Stdout, string Stderr, bool HasRoute)
{
    private const int LongestOutput = 8000;

    public static OutcomeRow Of(Outcome outcome, bool isOfExpression, Expr[] deciding) => new(
        TextReport.Summary(outcome, isOfExpression),
        outcome.Route is { } route ? [.. deciding.Select(node => OrderText.Of(route, node)).Where(order => order != "")] : [],
        Shorten(outcome.Stdout),
        Shorten(outcome.Stderr),
        outcome.Route is not null);

    public static string Shorten(string output) =>
        output.Length <= LongestOutput ? output : $"{output[..LongestOutput]}\n… and {output.Length - LongestOutput} more characters";
}

/// <summary>A fault, a limit or a warning. Its first mark is the main one, and <see cref="Fault"/> numbers one that has a route.</summary>
internal sealed record Remark(string Kind, string Message, string? Clause, string? Help, Mark[] Marks, Mark[] Calls)
{
    public int? Fault { get; init; }

    public static Remark Of(Problem problem, IEnumerable<Span> calls) => new(
        JsonReport.Word(problem.Kind),
        problem.Message,
        problem.Clause,
        problem.Help,
        [.. problem.Notes.Prepend(new Note(problem.Span, problem.Label ?? ""))
            .Select(note => Mark.Of(note.Span, note.Text)).OfType<Mark>()],
        [.. calls.Select(call => Mark.Of(call, "")).OfType<Mark>()]);
}

/// <summary>A stretch of the editor's text, in UTF-16 code units as the editor counts them.</summary>
internal sealed record Mark(int From, int To, int Line, string Excerpt, string Label)
{
    /// <summary>Null for a place in a header or in the library.</summary>
    public static Mark? Of(Span span, string label) =>
        span.File is { IsSystem: false } file
            ? new Mark(span.Start, span.End, file.LineOf(span.Start), Diagnostics.Excerpt.Of(span, 32), label)
            : null;
}
