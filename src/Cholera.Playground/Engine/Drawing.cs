using Cholera.Reduction;
using Cholera.Reports;

namespace Cholera.Playground;

/// <summary>The graph of states in DOT, with what the page needs to light a path in it, or a sentence on why there is none.</summary>
internal sealed record Drawing(string? Dot, DrawnState[] States, string? Notice)
{
    public static Drawing Of(StateDiagram diagram, Report report) =>
        new(StateDot.Of(diagram), [.. diagram.Nodes.Select(node => DrawnState.Of(node, diagram, report))], null);
}

/// <summary>
/// A drawn state, with the last edge of a shortest path to it and that edge's part of a stepper's path. An end has the number of
/// the report's outcome or fault that it is.
/// </summary>
internal sealed record DrawnState(string Id, string? Parent, string? Edge, int[] Choices, int? Outcome, int? Fault)
{
    public static DrawnState Of(DiagramNode node, StateDiagram diagram, Report report) => new(
        node.Id,
        node.Via?.From.Id,
        node.Via?.Id,
        node.Via is { } via ? [.. via.Steps.Select(step => step.Choice)] : [diagram.Starts.ToList().IndexOf(node)],
        node.IsEnd || node.Recurs ? IndexOf(report.Outcomes, outcome => Reaches(node, outcome)) : null,
        node.State.State.Control is Control.Stuck stuck
            ? IndexOf(report.Undefined, finding => new Control.Stuck(finding.Problem, []).Identity == stuck.Identity)
            : null);

    private static bool Reaches(DiagramNode node, Outcome outcome) =>
        (node.Recurs ? outcome.End == Ending.Diverges
            : node.State.Result is { Outcomes: [var own] } && TextReport.Summary(own, false) == TextReport.Summary(outcome, false))
        && outcome.StdoutBytes.Span.SequenceEqual(node.State.State.Memory.Stdout.From(0))
        && outcome.StderrBytes.Span.SequenceEqual(node.State.State.Memory.Stderr.From(0));

    private static int? IndexOf<T>(IReadOnlyList<T> items, Predicate<T> test) =>
        items.ToList().FindIndex(test) is >= 0 and int index ? index : null;
}
