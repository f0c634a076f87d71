using System.Text;
using Cholera.Diagnostics;
using Cholera.Reduction;
using Cholera.Reports;

namespace Cholera.Playground;

/// <summary>
/// A stepper's current state, as the page draws it. 𝒰 and an exit have no term or records of their own, so there the picture keeps
/// those of the last state that had any.
/// </summary>
internal sealed record Picture(
    int[] Path, string[] Starts, string Function, string[] Callers, string Term, Candidate[] Candidates, string[] Pending,
    string[] References, string[] Updates, Binding[] Variables, string Stdout, string Stderr, Line[] History, bool HasEarlier,
    Conclusion? End, bool IsAtLimit)
{
    private const int MostLines = 100;
    private const int MostCallers = 4;

    /// <summary>Each try writes the whole term, so trying every redex of a huge one would be quadratic.</summary>
    private const int MostTried = 32;

    public static Picture Of(Stepper stepper)
    {
        int[] stops = [.. Enumerable.Range(0, stepper.Steps.Count).Reverse().Where(stepper.IsStop).Take(MostLines + 1).Reverse()];
        Execution now = stepper.States[^1];
        Execution? before = stops.Length > 0 ? stepper.States[stops[^1]] : null;
        Execution shown = now.Result is not null && before is not null ? before : now;
        stops = [.. stops, stepper.Steps.Count];
        return new Picture(
            [.. stepper.Path],
            [.. stepper.Starts.Select(start => start.Policy).OfType<MontagePolicy>().Select(policy => policy.LeftFirst ? "true" : "false")],
            shown.State.Frame.Function.Name,
            [.. CallersOf(shown).Take(MostCallers).Reverse()],
            shown.Term,
            shown == now
                ? [.. now.Successors().Select((step, index) => Candidate.Of(now, step, tries: index < MostTried))]
                : [Candidate.Of(shown, stepper.Steps[stops[^2]], tries: true)],
            [.. shown.Pending],
            [.. shown.References],
            [.. shown.Updates],
            Bindings(shown, shown == now ? before : null),
            Output(now.State.Memory.Stdout.From(0)),
            Output(now.State.Memory.Stderr.From(0)),
            [.. stops.Select((stop, index) => Line.Of(stepper, index == 0 ? stop : stops[index - 1], stop))],
            stops.Length > MostLines + 1,
            now.Result is { } result ? Conclusion.Of(result) : null,
            stepper.Steps.Count >= Stepper.LongestPath);
    }

    private static string Output(byte[] bytes) => OutcomeRow.Shorten(Encoding.UTF8.GetString(bytes));

    private static IEnumerable<string> CallersOf(Execution state)
    {
        for (Frame? caller = state.State.Frame.Caller; caller is not null; caller = caller.Caller)
        {
            if (caller.Function.Span.File?.IsSystem != true)
            {
                yield return new StateText(state.Subject.Program!, state.State with { Frame = caller }).Focus;
            }
        }
    }

    private static Binding[] Bindings(Execution now, Execution? before)
    {
        ILookup<string, string> old = (before?.Variables ?? []).ToLookup(entry => entry.Key, entry => entry.Value);
        return [.. now.Variables.Select(entry =>
            new Binding(entry.Key, entry.Value, old[entry.Key].Contains(entry.Value) ? null : old[entry.Key].FirstOrDefault()))];
    }
}

/// <summary>
/// A step that may be taken. Its redex is the stretch <paramref name="From"/> to <paramref name="To"/> of the term's text,
/// or the entry <paramref name="Effect"/> of the bag. <paramref name="Next"/> is the term that it leaves,
/// if it has been tried.
/// </summary>
internal sealed record Candidate(string Rule, int? From, int? To, int? Effect, Mark? Source, string? Next, bool IsUndefined)
{
    public static Candidate Of(Execution state, Transition step, bool tries)
    {
        Redex redex = step.Redex;
        Range? place = redex.Effect is not null ? null
            : redex.Term is null ? 0..state.Term.Length
            : state.Text.Term!.Places.TryGetValue(redex.Term, out Range found) && !found.Start.Equals(found.End) ? found
            : null;
        return new Candidate(
            step.Rule,
            place?.Start.Value,
            place?.End.Value,
            redex.Effect is null ? null : ((Control.Evaluate)state.State.Control).Effects.Bag.IndexOf(redex.Effect),
            Mark.Of(Reducer.SpanOf(state.State, redex), ""),
            tries ? step.Next.Term : null,
            tries && step.Next.State.Control is Control.Stuck { IsUndefined: true });
    }
}

/// <summary>A variable, with the value that it had before the last move if that changed it.</summary>
internal sealed record Binding(string Name, string Value, string? Was);

/// <summary>A state that the path went through, and the rule that left the stop before it. The path to it has that length.</summary>
internal sealed record Line(int Length, string? Rule, string Term, string[] Pending, int Depth)
{
    public static Line Of(Stepper stepper, int from, int to)
    {
        Execution state = stepper.States[to];
        return new Line(to + 1, from == to ? null : stepper.Steps[from].Rule, state.Term, [.. state.Pending], state.State.Frame.Depth);
    }
}

/// <summary>Where an execution has ended: in an outcome, or in a fault or a limit.</summary>
internal sealed record Conclusion(string? Summary, Remark? Remark)
{
    public static Conclusion Of(Report result) =>
        result.Undefined is [var fault, ..] ? new Conclusion(null, Remark.Of(fault.Problem, fault.Calls))
        : result.Outcomes is [var outcome, ..] ? new Conclusion(TextReport.Summary(outcome, result.IsOfExpression), null)
        : new Conclusion(null, Remark.Of(result.Diagnostics.First(found => found.Problem.Kind != ProblemKind.Warning).Problem, []));
}
